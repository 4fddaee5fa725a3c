package io.graphkin.matching.subgraph;

import io.graphkin.matching.NodeMatching;

/** The largest common subgraph that a search found, and a size that none exceeds. */
public record CommonPart(NodeMatching matching, int size, int maxSize) {}
