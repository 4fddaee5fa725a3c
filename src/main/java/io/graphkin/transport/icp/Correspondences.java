package io.graphkin.transport.icp;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.support.Execution;
import io.graphkin.transport.spatial.Neighbours;
import io.graphkin.transport.subset.Registration.Affine;
import io.graphkin.transport.subset.Registration.Transform;
import java.util.stream.IntStream;

/**
 * Each point of a moved source with its nearest point of a target, trimmed to the pairs that overlap. The overlap is the
 * share f of the closest pairs that minimises the score {@code cost / f^3}, where the cost is their mean squared distance.
 *
 * <p>Reference: Chetverikov, Stepanov and Krsek, Robust Euclidean Alignment of 3D Point Sets: the Trimmed Iterative Closest
 * Point Algorithm (2005).
 *
 * @param limit the largest squared distance of a pair that is kept
 * @param kept the number of such pairs
 */
record Correspondences(
        Affine map,
        Matrix source,
        Matrix target,
        Neighbours nearest,
        double limit,
        int kept,
        double cost,
        double score) {
    /** On a smaller share, almost any two surfaces can be made to fit. */
    private static final double MIN_OVERLAP = 0.3;

    /** Distances below this share of the target's radius count as equal, so that rounding trims nothing. */
    private static final double RESOLUTION = 1e-6;

    static Correspondences of(Affine map, Matrix source, Scan target, Execution execution) {
        Neighbours nearest = target.index().nearest(map.apply(source, execution), 1, execution);
        double[] sorted = new double[source.rows()];
        new Sorter().sort(nearest.squaredDistances(), sorted);
        double floor = RESOLUTION * target.radius() * RESOLUTION * target.radius();
        // A map has to be fixed by more pairs than it can fit exactly.
        int least = Math.min(sorted.length, Math.max(2 * source.columns() + 2, (int) (MIN_OVERLAP * sorted.length)));
        double sum = 0;
        double bestScore = Double.POSITIVE_INFINITY;
        double bestSum = 0;
        int kept = 0;
        for (int count = 1; count <= sorted.length; count++) {
            sum += sorted[count - 1];
            double share = (double) count / sorted.length;
            double score = (sum / count + floor) / (share * share * share);
            if (count >= least && score <= bestScore) {
                bestScore = score;
                bestSum = sum;
                kept = count;
            }
        }
        return new Correspondences(
                map, source, target.index().points(), nearest, sorted[kept - 1], kept, bestSum / kept, bestScore);
    }

    boolean isKept(int point) {
        return nearest.squaredDistances()[point] <= limit;
    }

    /** The least-squares map for the pairs that are kept. */
    Affine fit(Transform transform, Execution execution) {
        int[] points = IntStream.range(0, source.rows()).filter(this::isKept).toArray();
        Matrix from = source.selectRows(points);
        Matrix to = target.selectRows(Permutations.select(nearest.positions(), points));
        double[] fromMean = centre(from);
        double[] toMean = centre(to);
        Matrix matrix = transform.fit(
                sumOfProducts(to, from, execution),
                () -> sumOfProducts(from, from, execution),
                map.matrix(),
                execution);
        return Affine.through(fromMean, toMean, matrix);
    }

    /** Subtracts the mean of the rows from each, and returns it. */
    private static double[] centre(Matrix points) {
        double[] mean = new double[points.columns()];
        for (int axis = 0; axis < mean.length; axis++) {
            double sum = 0;
            for (int point = 0; point < points.rows(); point++) {
                sum += points.get(point, axis);
            }
            mean[axis] = sum / points.rows();
            for (int point = 0; point < points.rows(); point++) {
                points.add(point, axis, -mean[axis]);
            }
        }
        return mean;
    }

    private static Matrix sumOfProducts(Matrix left, Matrix right, Execution execution) {
        Matrix leftAxes = left.transposed();
        Matrix rightAxes = right.transposed();
        int count = left.rows();
        Matrix sum = Matrix.zeros(left.columns(), right.columns());
        for (int row = 0; row < sum.rows(); row++) {
            execution.checkpoint();
            for (int column = 0; column < sum.columns(); column++) {
                sum.set(
                        row,
                        column,
                        Loops.ACTIVE.dot(leftAxes.values(), row * count, rightAxes.values(), column * count, count));
            }
        }
        return sum;
    }
}
