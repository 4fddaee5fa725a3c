/** Kernels that count paths, walks and small subgraphs. */
package io.graphkin.kernel.path;
