/** Graph kernels as sparse feature vectors, and the matrices of their dot products. */
package io.graphkin.kernel;
