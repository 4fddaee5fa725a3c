package io.graphkin.transport.icp;

import io.graphkin.data.Masses;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.spatial.PointIndex;
import java.util.Arrays;

/**
 * The points of one scan, indexed for neighbour queries.
 *
 * @param radius the median distance from the centre, which outliers do not inflate
 */
public record Scan(PointIndex index, double[] centre, double radius) {
    private static final int MEASURED_POINTS = 1024;

    public static Scan of(PointIndex index) {
        Matrix sample = sample(index.points(), MEASURED_POINTS);
        Cloud cloud = Cloud.of(sample, Masses.normalized(null, sample.rows()));
        double[] squares = new double[sample.rows()];
        Loops.ACTIVE.squaredDistances(cloud.mean(), cloud.byAxis(), squares, 0);
        Arrays.sort(squares);
        return new Scan(index, cloud.mean(), Math.sqrt(squares[squares.length / 2]));
    }

    /** At most {@code count} points. They are evenly spaced in the index's order, and so spread evenly over the scan. */
    Matrix sample(int count) {
        return sample(index.points(), count);
    }

    private static Matrix sample(Matrix points, int count) {
        if (count >= points.rows()) {
            return points;
        }
        int[] rows = new int[count];
        Arrays.setAll(rows, k -> (int) ((k + 0.5) * points.rows() / count));
        return points.selectRows(rows);
    }

    /** The scan of at most {@code count} of these points. */
    Scan thinned(int count, Execution execution) {
        return count >= size() ? this : new Scan(PointIndex.of(sample(count), execution), centre, radius);
    }

    int size() {
        return index.points().rows();
    }

    int dimension() {
        return centre.length;
    }
}
