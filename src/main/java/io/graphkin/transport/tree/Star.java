package io.graphkin.transport.tree;

import java.util.List;

/**
 * A tree made of lines, given as unit vectors, that cross at one root. On a sphere the lines are at right angles to the
 * root.
 */
public record Star(double[] root, List<double[]> lines) {}
