/** Subgraph search, isomorphism and common subgraphs. */
package io.graphkin.matching.subgraph;
