package io.graphkin.transport.tree;

import java.util.List;

/** Lines, as unit vectors, through one root. On a sphere the lines are at right angles to the root. */
public record Star(double[] root, List<double[]> lines) {}
