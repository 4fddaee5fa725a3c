/** The node embeddings, which make one vector for each node of a graph. */
package io.graphkin.method.node;
