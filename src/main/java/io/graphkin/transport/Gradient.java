package io.graphkin.transport;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;

/** The derivatives of a cost with respect to the points of both sides, one row per point. */
public record Gradient(Matrix a, Matrix b) {
    public Gradient swapped() {
        return new Gradient(b, a);
    }

    /** Adds a multiple of another gradient to this one, which must not have been shared yet. */
    public Gradient add(double factor, Gradient other) {
        Vectors.addScaled(factor, other.a.values(), a.values());
        Vectors.addScaled(factor, other.b.values(), b.values());
        return this;
    }

    public long bytes() {
        return a.bytes() + b.bytes();
    }
}
