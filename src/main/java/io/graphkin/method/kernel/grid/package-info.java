/** The kernels that compare graphs by their node embeddings, or point sets by their points. */
package io.graphkin.method.kernel.grid;
