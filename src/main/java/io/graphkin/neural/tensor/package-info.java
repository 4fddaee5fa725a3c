/** Tensors, automatic differentiation and the usual layers. This is the only package that may use DJL. */
package io.graphkin.neural.tensor;
