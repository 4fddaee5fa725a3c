package io.graphkin.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;
import java.util.Arrays;

/**
 * Points with masses, laid out for vector loops. The masses sum to 1, except for methods that are about unequal mass.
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

    /** The same masses at other places, given with one row per axis. */
    public Cloud at(Matrix otherAxes) {
        return new Cloud(otherAxes, masses, Vectors.largestMagnitude(otherAxes.values()));
    }

    /** One point for each group, in the middle of its members and with all their mass. */
    Cloud centres(Groups groups) {
        return new Cloud(
                byAxis.mapRows(axis -> groups.means(byAxis.values(), axis * size())), groups.sums(masses, 0), extent);
    }

    public double[] mean() {
        double[] mean = new double[dimension()];
        Arrays.setAll(mean, axis -> Loops.ACTIVE.dot(byAxis.values(), axis * size(), masses, 0, size()));
        return mean;
    }

    /** The cloud with {@code origin} taken off every point. */
    public Cloud seenFrom(double[] origin) {
        Matrix moved = byAxis.copy();
        Arrays.setAll(moved.values(), i -> moved.values()[i] - origin[i / size()]);
        return at(moved);
    }

    /** The cloud moved to have mean 0. The second pass removes the rounding of a mean that was far away. */
    public Cloud centered() {
        Cloud nearly = seenFrom(mean());
        return nearly.seenFrom(nearly.mean());
    }

    /** Weighted by the masses, with no correction for the number of points. */
    public Matrix covariance() {
        Matrix gaps = centered().byAxis;
        Arrays.setAll(gaps.values(), i -> gaps.values()[i] * Math.sqrt(masses[i % size()]));
        return gaps.sparseTimes(gaps.transposed());
    }

    /** The mean squared distance from the mean. */
    public double variance() {
        double[] squares = new double[size()];
        Loops.ACTIVE.squaredDistances(mean(), byAxis, squares, 0);
        return Vectors.dot(squares, masses);
    }

    /** {@code count} of the points, one per row, at evenly spaced levels of their running mass. */
    public Matrix resampled(int count) {
        double[] levels = Vectors.runningSums(masses);
        int[] picked = new int[count];
        for (int k = 0, point = 0; k < count; k++) {
            while (levels[point] < (k + 0.5) / count * levels[size() - 1]) {
                point++;
            }
            picked[k] = point;
        }
        return byAxis.transposed().selectRows(picked);
    }

    public long bytes() {
        return byAxis.bytes() + 8L * masses.length;
    }

    /** Throws unless the {@code p}-th powers of distances between the two clouds fit a double with room to sum. */
    public void requirePowersInRange(Cloud other, double p) {
        double largest = Math.max(extent, other.extent);
        boolean overflows = p * Math.log10(2 * largest * Math.max(dimension(), other.dimension())) > 280;
        if (overflows || (largest > 0 && Math.max(p, 2) * Math.log10(largest) < -200)) {
            throw new Fault(
                    Fault.Code.NUMERIC_RANGE,
                    "Coordinates of size " + largest + " raised to the power " + p
                            + (overflows ? " overflow" : " underflow") + "; rescale the points or lower p.");
        }
    }
}
