package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.stream.IntStream;

/**
 * RVMR: the RV coefficient of the multivariate ranks of two lists of vectors, from 0 to 1. A vector's rank is the mean
 * of the unit vectors from it to all the others. In one dimension this is the square of Spearman's correlation.
 *
 * <p>Cost: O(n^2 d + n d^2) time and O(n d + d^2) memory, for n vectors of length d.
 *
 * <p>Reference: Zhang, Li and Xue, Nonlinear Sufficient Dimension Reduction for Distribution-on-Distribution Regression
 * (2022), section 6.1.
 */
public final class RankRvCoefficient {
    private RankRvCoefficient() {}

    /** Both matrices have one row per item. The result is 0 if all the rows of either are equal. */
    public static double of(Matrix a, Matrix b, Execution execution) {
        Matrix u = ranks(a, execution);
        Matrix v = ranks(b, execution);
        double scale = crossProductNorm(u, u, execution) * crossProductNorm(v, v, execution);
        return scale == 0 ? 0 : Math.min(1, Math.pow(crossProductNorm(u, v, execution), 2) / scale);
    }

    private static double crossProductNorm(Matrix u, Matrix v, Execution execution) {
        return Vectors.norm(u.transposed().times(v, execution).values());
    }

    /** Each pair adds opposite vectors to its two ranks, so their mean is 0 already. */
    private static Matrix ranks(Matrix points, Execution execution) {
        double[][] rows =
                IntStream.range(0, points.rows()).mapToObj(points::row).toArray(double[][]::new);
        return Matrix.of(execution
                .map(rows.length, (row, worker) -> {
                    double[] rank = new double[points.columns()];
                    for (double[] other : rows) {
                        double distance = Vectors.distance(rows[row], other);
                        for (int axis = 0; distance > 0 && axis < rank.length; axis++) {
                            rank[axis] += (other[axis] - rows[row][axis]) / distance;
                        }
                    }
                    return rank;
                })
                .toArray(double[][]::new));
    }
}
