/**
 * The operations that give features or embeddings of items and of their nodes.
 */
package io.graphkin.operation.vectors;
