package io.graphkin.transport;

import io.graphkin.math.JacobiProcrustes;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Svd;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The mean and covariance of a cloud, weighted by its masses and without Bessel's correction.
 *
 * <p>Cost: O(n d^2 + d^3) time to fit n points in d dimensions, and O(d^2) memory for the result.
 *
 * <p>References: Gelbrich, On a Formula for the L2 Wasserstein Metric (1990); Delon, Desolneux and Salmona,
 * Gromov-Wasserstein Distances between Gaussian Distributions (2022).
 *
 * @param factor one row per principal axis, as long as the standard deviation along it; {@code F' F} is the covariance
 * @param variances the variances along the principal axes, in descending order
 */
public record Gaussian(double[] mean, Matrix factor, double[] variances) {
    /** An eigenvalue below this fraction of the largest has lost digits, and is found again from the points. */
    private static final double RESOLVED = 1e-6;

    /** A variance below this fraction of the largest is rounding error, which a square root would magnify. */
    private static final double ROUNDING = 1e-25;

    /** With a variance below this fraction of the largest, a product of two factors loses the narrow axes. */
    private static final double GRADED = 1e-10;

    /** The narrow axes are found by projecting the points on the subspace that holds them, as often as it takes. */
    public static Gaussian of(Cloud cloud, Execution execution) {
        int dimension = cloud.dimension();
        Matrix factor = Matrix.zeros(dimension, dimension);
        double[] variances = new double[dimension];
        Cloud rest = cloud;
        Matrix basis = Matrix.identity(dimension);
        for (int found = 0; found < dimension; ) {
            SymmetricEigen eigen = SymmetricEigen.of(rest.covariance(execution), true, execution)
                    .descending();
            Matrix axes = found == 0 ? eigen.vectors() : eigen.vectors().times(basis, execution);
            double floor = Math.max(RESOLVED * eigen.values()[0], ROUNDING * variances[0]);
            int resolved = 0;
            for (; resolved < axes.rows() && eigen.values()[resolved] > floor; resolved++, found++) {
                variances[found] = eigen.values()[resolved];
                factor.addRow(found, Math.sqrt(variances[found]), axes, resolved);
            }
            if (resolved == 0 || found == dimension) {
                break;
            }
            int[] narrow = IntStream.range(resolved, axes.rows()).toArray();
            basis = axes.selectRows(narrow);
            rest = rest.withCoordinates(
                    eigen.vectors().selectRows(narrow).times(rest.centered().byAxis(), execution));
            if (rest.variance() <= ROUNDING * variances[0]) {
                break;
            }
        }
        int[] order = new Sorter().order(Vectors.scaled(variances, -1));
        return new Gaussian(cloud.mean(), factor.selectRows(order), Permutations.select(variances, order));
    }

    /**
     * {@code W_2^2} between the two Gaussians, in O(d^3) time. Its second term, the squared Bures distance, is computed
     * as the minimum squared distance between the two factors under an orthogonal map.
     */
    public double squaredWasserstein(Gaussian other, Execution execution) {
        double betweenMeans = Loops.ACTIVE.squaredDistance(mean, other.mean);
        if (isGraded() || other.isGraded()) {
            return betweenMeans + JacobiProcrustes.squaredDistance(factor, other.factor, execution);
        }
        Matrix orthogonalMap = Svd.of(factor.sparseTimes(other.factor.transposed(), execution), execution)
                .nearestOrthonormal(execution);
        return betweenMeans
                + Loops.ACTIVE.squaredDistance(
                        factor.values(),
                        orthogonalMap.sparseTimes(other.factor, execution).values());
    }

    private boolean isGraded() {
        return Arrays.stream(variances).anyMatch(variance -> variance > 0 && variance < GRADED * variances[0]);
    }

    /** Gromov-Wasserstein on squared distances, under the linear map that matches their principal axes in order. */
    public double gromovWassersteinBound(Gaussian other) {
        int dimension = Math.max(variances.length, other.variances.length);
        double[] a = Arrays.copyOf(variances, dimension);
        double[] b = Arrays.copyOf(other.variances, dimension);
        return 4
                * (Math.pow(Vectors.sum(a) - Vectors.sum(b), 2)
                        + Math.pow(Vectors.norm(a) - Vectors.norm(b), 2)
                        + Loops.ACTIVE.squaredDistance(a, b));
    }

    public long bytes() {
        return factor.bytes() + 16L * mean.length;
    }
}
