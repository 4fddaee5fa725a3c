package io.graphkin.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.Arrays;

/**
 * A point cloud with masses (a discrete measure), laid out for vector loops. The masses sum to 1, except in partial and
 * unbalanced transport.
 *
 * @param byAxis the coordinates, with one row per axis and one column per point
 * @param extent the largest magnitude of any coordinate
 */
public record Cloud(Matrix byAxis, double[] masses, double extent) {
    /** Takes one row per point. */
    public static Cloud of(Matrix points, double[] masses) {
        return new Cloud(points.transposed(), masses, Vectors.maxAbs(points.values()));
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

    /** A cloud with the same masses and other coordinates, given with one row per axis. */
    public Cloud withCoordinates(Matrix coordinates) {
        return new Cloud(coordinates, masses, Vectors.maxAbs(coordinates.values()));
    }

    /** One point for each group, at the unweighted mean of its members and with their total mass. */
    Cloud centroids(Groups groups) {
        return new Cloud(
                byAxis.mapRows(axis -> groups.means(byAxis.values(), axis * size())), groups.sums(masses, 0), extent);
    }

    /** The cloud of these points, in this order. */
    public Cloud select(int[] points) {
        return new Cloud(byAxis.selectColumns(points), Permutations.select(masses, points), extent);
    }

    /** One point for each run of {@code length} points, at their centre of mass. All masses must be positive. */
    public Cloud mergedInRuns(int length) {
        Matrix centres = Matrix.zeros(dimension(), Ranges.count(size(), length));
        double[] totals = new double[centres.columns()];
        for (int point = 0; point < size(); point++) {
            int run = point / length;
            totals[run] += masses[point];
            for (int axis = 0; axis < dimension(); axis++) {
                centres.add(
                        axis, run, masses[point] / totals[run] * (byAxis.get(axis, point) - centres.get(axis, run)));
            }
        }
        return new Cloud(centres, totals, extent);
    }

    public double[] mean() {
        double[] mean = new double[dimension()];
        Arrays.setAll(mean, axis -> Loops.ACTIVE.dot(byAxis.values(), axis * size(), masses, 0, size()));
        return mean;
    }

    /** The cloud with {@code origin} subtracted from every point. */
    public Cloud relativeTo(double[] origin) {
        Matrix moved = byAxis.copy();
        Arrays.setAll(moved.values(), i -> moved.values()[i] - origin[i / size()]);
        return withCoordinates(moved);
    }

    /** The cloud translated to have mean 0. A second pass removes the rounding error left by a large mean. */
    public Cloud centered() {
        Cloud nearlyCentered = relativeTo(mean());
        return nearlyCentered.relativeTo(nearlyCentered.mean());
    }

    /** The covariance matrix, weighted by the masses and without Bessel's correction. */
    public Matrix covariance(Execution execution) {
        Matrix deviations = centered().byAxis;
        Arrays.setAll(deviations.values(), i -> deviations.values()[i] * Math.sqrt(masses[i % size()]));
        return deviations.sparseTimes(deviations.transposed(), execution);
    }

    /** A forecast of {@link #covariance}, without the memory of its result. */
    public static Workload covarianceWorkload(double size, double dimension) {
        return new Workload(size * dimension * (20 + 0.2 * dimension), 24 * size * dimension);
    }

    /** The mean squared distance from the mean. */
    public double variance() {
        double[] squares = new double[size()];
        Loops.ACTIVE.squaredDistances(mean(), byAxis, squares, 0);
        return Vectors.dot(squares, masses);
    }

    /** Systematic resampling: {@code count} points, one per row, at evenly spaced levels of the cumulative mass. */
    public Matrix resampled(int count) {
        double[] cumulativeMasses = Vectors.cumulativeSums(masses);
        int[] picked = new int[count];
        for (int k = 0, point = 0; k < count; k++) {
            while (cumulativeMasses[point] < (k + 0.5) / count * cumulativeMasses[size() - 1]) {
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
