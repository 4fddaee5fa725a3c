package io.graphkin.neural.input;

import io.graphkin.math.Matrix;

/** One item as a network takes it: a row of inputs for each node or point, and for each undirected edge. */
public record EncodedItem(Matrix nodes, double[] masses, int[] sources, int[] targets, Matrix edges) {}
