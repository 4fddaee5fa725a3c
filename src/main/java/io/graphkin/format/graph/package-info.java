/** Readers of graph files. */
package io.graphkin.format.graph;
