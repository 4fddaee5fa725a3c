package io.graphkin.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.SingularValues;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The mean and covariance of a cloud, weighted by its masses and with no correction for its size.
 *
 * @param root the covariance's symmetric square root
 * @param variances along its principal axes, in descending order
 */
public record Gaussian(double[] mean, Matrix root, double[] variances) {
    /** A variance below this share of the largest is rounding, which its root would magnify. */
    private static final double ROUNDING = 1e-14;

    public static Gaussian of(Cloud cloud) {
        SymmetricEigen eigen = SymmetricEigen.of(cloud.covariance(), true).descending();
        DoubleUnaryOperator cleaned = value -> value > ROUNDING * eigen.values()[0] ? value : 0;
        return new Gaussian(
                cloud.mean(),
                eigen.applying(cleaned.andThen(Math::sqrt)),
                Arrays.stream(eigen.values()).map(cleaned).toArray());
    }

    /** {@code W_2^2} between the two Gaussians. Its second term is the least gap between the roots under a rotation. */
    public double frechet(Gaussian other) {
        Matrix turn = SingularValues.of(other.root.sparseTimes(root)).nearestOrthonormal();
        return Loops.ACTIVE.squaredGap(mean, other.mean)
                + Loops.ACTIVE.squaredGap(
                        root.values(), other.root.sparseTimes(turn).values());
    }

    /** Gromov-Wasserstein on squared distances, under the linear map that matches their principal axes in order. */
    public double gromovBound(Gaussian other) {
        int dimension = Math.max(variances.length, other.variances.length);
        double[] a = Arrays.copyOf(variances, dimension);
        double[] b = Arrays.copyOf(other.variances, dimension);
        return 4
                * (Math.pow(Vectors.sum(a) - Vectors.sum(b), 2)
                        + Math.pow(Vectors.length(a) - Vectors.length(b), 2)
                        + Loops.ACTIVE.squaredGap(a, b));
    }

    public long bytes() {
        return root.bytes() + 16L * mean.length;
    }
}
