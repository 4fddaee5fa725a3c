/**
 * Trained networks. DJL's PyTorch engine supplies tensors and gradients, and only {@code tensor} sees it. Weights live in
 * plain matrices, and all randomness is seeded here.
 */
package io.graphkin.neural;
