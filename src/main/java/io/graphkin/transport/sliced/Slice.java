package io.graphkin.transport.sliced;

/** A cloud projected on one direction: positions in ascending order, and their masses. */
public record Slice(double[] positions, double[] masses) {}
