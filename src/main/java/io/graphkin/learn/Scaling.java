package io.graphkin.learn;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import java.util.stream.IntStream;

/**
 * Classical multidimensional scaling of squared distances D, with bounds on how well any points can fit them. Stress is
 * the sum over ordered pairs of {@code (|x_i - x_j|^2 - D_ij)^2}.
 *
 * <p>Reference: Haviv et al., Wasserstein Wormhole (2024), section 5.
 *
 * @param spectrum of the centred Gram matrix {@code -J D J / 2}
 */
public record Scaling(SymmetricEigen spectrum) {
    /** An eigenvalue below this share of the largest is rounding. */
    private static final double ROUNDING = 1e-12;

    /** The least stress in any number of dimensions lies between these. The upper is that of scaling at full rank. */
    public record Bounds(double lower, double upper) {}

    /** {@code squared} is symmetric, with zeros on its diagonal. */
    public static Scaling of(Matrix squared) {
        Matrix gram = squared.doubleCentered();
        Vectors.scale(gram.values(), -0.5);
        return new Scaling(SymmetricEigen.of(gram, true).descending());
    }

    private double eigenvalue(int k) {
        double value = k < spectrum.values().length ? spectrum.values()[k] : 0;
        return Math.abs(value) > ROUNDING * Vectors.largestMagnitude(spectrum.values()) ? value : 0;
    }

    /** The greatest eigenvalues; each is the sum of the squares on its axis, unless it is negative. */
    public double[] eigenvalues(int count) {
        return IntStream.range(0, count).mapToDouble(this::eigenvalue).toArray();
    }

    /** One row per item. Each axis points towards its furthest item, and one without variance holds zeros. */
    public Matrix coordinates(int dimensions) {
        int n = spectrum.values().length;
        return Matrix.zeros(dimensions, 0)
                .mapRows(axis -> eigenvalue(axis) > 0
                        ? Vectors.scaled(
                                spectrum.vectors().row(axis),
                                Math.sqrt(eigenvalue(axis))
                                        * Vectors.signOfLargest(
                                                spectrum.vectors().row(axis)))
                        : new double[n])
                .transposed();
    }

    public Bounds bounds() {
        int n = spectrum.values().length;
        double lower = 0;
        double[] excess = new double[n];
        for (int k = 0; k < n; k++) {
            double negative = Math.min(0, eigenvalue(k));
            lower += 4 * negative * negative;
            for (int i = 0; i < n; i++) {
                excess[i] += negative
                        * spectrum.vectors().get(k, i)
                        * spectrum.vectors().get(k, i);
            }
        }
        return new Bounds(lower, lower + 2.0 * n * Vectors.dot(excess, excess) + 2 * Math.pow(Vectors.sum(excess), 2));
    }

    public static double stress(Matrix points, Matrix squared, Execution execution) {
        Cloud cloud = Cloud.of(points, new double[points.rows()]);
        return Loops.ACTIVE.squaredGap(
                new PointCosts(cloud, cloud, Metric.EUCLIDEAN, 2)
                        .toMatrix(execution)
                        .values(),
                squared.values());
    }
}
