/** Sliced distances and embeddings, which combine the projections, costs and sampling of the sub-packages. */
package io.graphkin.transport.sliced;
