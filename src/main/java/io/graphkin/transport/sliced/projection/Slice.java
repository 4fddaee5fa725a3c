package io.graphkin.transport.sliced.projection;

import io.graphkin.math.Vectors;

/** A cloud projected on a line or a circle: positions, in ascending order unless said otherwise, and their masses. */
public record Slice(double[] positions, double[] masses) {
    public int size() {
        return positions.length;
    }

    public double mean() {
        return Vectors.dot(positions, masses);
    }
}
