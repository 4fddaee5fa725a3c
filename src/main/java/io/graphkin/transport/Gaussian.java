package io.graphkin.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Svd;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The mean and covariance of a cloud, weighted by its masses and without Bessel's correction.
 *
 * <p>Cost: O(n d^2 + d^3) time to fit n points in d dimensions, and O(d^2) memory for the result.
 *
 * <p>References: Gelbrich, On a Formula for the L2 Wasserstein Metric (1990); Delon, Desolneux and Salmona,
 * Gromov-Wasserstein Distances between Gaussian Distributions (2022).
 *
 * @param root the symmetric square root of the covariance
 * @param variances the variances along the principal axes, in descending order
 */
public record Gaussian(double[] mean, Matrix root, double[] variances) {
    /** A variance below this fraction of the largest is rounding error, which a square root would magnify. */
    private static final double ROUNDING = 1e-14;

    public static Gaussian of(Cloud cloud, Execution execution) {
        SymmetricEigen eigen =
                SymmetricEigen.of(cloud.covariance(execution), true, execution).descending();
        DoubleUnaryOperator cleaned = value -> value > ROUNDING * eigen.values()[0] ? value : 0;
        return new Gaussian(
                cloud.mean(),
                eigen.matrixFunction(cleaned.andThen(Math::sqrt), execution),
                Arrays.stream(eigen.values()).map(cleaned).toArray());
    }

    /**
     * {@code W_2^2} between the two Gaussians, in O(d^3) time. Its second term, the squared Bures distance, is computed
     * as the minimum squared distance between the two roots under an orthogonal map.
     */
    public double squaredWasserstein(Gaussian other, Execution execution) {
        Matrix orthogonalMap =
                Svd.of(other.root.sparseTimes(root, execution), execution).nearestOrthonormal(execution);
        return Loops.ACTIVE.squaredDistance(mean, other.mean)
                + Loops.ACTIVE.squaredDistance(
                        root.values(),
                        other.root.sparseTimes(orthogonalMap, execution).values());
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
        return root.bytes() + 16L * mean.length;
    }
}
