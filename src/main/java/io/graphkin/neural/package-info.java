/**
 * Trained networks. DJL's PyTorch engine supplies tensors and gradients, and only the package {@code tensor} uses it
 * directly. Weights are kept in plain matrices, and all random numbers come from our own seeded generator.
 */
package io.graphkin.neural;
