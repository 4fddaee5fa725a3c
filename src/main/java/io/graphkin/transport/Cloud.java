package io.graphkin.transport;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;

/**
 * Points with masses that sum to 1, laid out for vector loops.
 *
 * @param byAxis one row per axis and one column per point
 * @param extent the largest magnitude of any coordinate
 */
public record Cloud(Matrix byAxis, double[] masses, double extent) {
    /** Takes one row per point. */
    public static Cloud of(Matrix points, double[] masses) {
        return new Cloud(points.transposed(), masses, Vectors.largestMagnitude(points.values()));
    }

    public int size() {
        return byAxis.columns();
    }

    public int dimension() {
        return byAxis.rows();
    }

    public double[] point(int index) {
        return byAxis.column(index);
    }

    public long bytes() {
        return byAxis.bytes() + 8L * masses.length;
    }

    /** Throws unless the {@code p}-th powers of distances between the two clouds fit a double with room to sum. */
    public void requirePowersInRange(Cloud other, double p) {
        double largest = Math.max(extent, other.extent);
        boolean overflows = p * Math.log10(2 * largest * dimension()) > 280;
        if (overflows || (largest > 0 && Math.max(p, 2) * Math.log10(largest) < -200)) {
            throw new Fault(
                    Fault.Code.NUMERIC_RANGE,
                    "Coordinates of size " + largest + " raised to the power " + p
                            + (overflows ? " overflow" : " underflow") + "; rescale the points or lower p.");
        }
    }
}
