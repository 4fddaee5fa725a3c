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
 * Classical multidimensional scaling (MDS) of squared distances D, with bounds on how well any points can fit them.
 * Stress is the sum over ordered pairs of {@code (|x_i - x_j|^2 - D_ij)^2}.
 *
 * <p>Cost: O(n^3) time and O(n^2) memory.
 *
 * <p>Reference: Haviv et al., Wasserstein Wormhole (2024), section 5.
 *
 * @param spectrum the eigendecomposition of the centred Gram matrix {@code -J D J / 2}
 */
public record ClassicalMds(SymmetricEigen spectrum) {
    /** An eigenvalue below this fraction of the largest is rounding error, and counts as 0. */
    private static final double ZERO_THRESHOLD = 1e-12;

    /**
     * Bounds on the lowest stress in any number of dimensions. The upper one is the stress of classical MDS at full
     * rank.
     */
    public record Bounds(double lower, double upper) {}

    /** {@code squared} is symmetric, with zeros on its diagonal. */
    public static ClassicalMds of(Matrix squared, Execution execution) {
        Matrix gram = squared.doubleCentered();
        Vectors.scale(gram.values(), -0.5);
        return new ClassicalMds(SymmetricEigen.of(gram, true, execution).descending());
    }

    private double eigenvalue(int k) {
        double value = k < spectrum.values().length ? spectrum.values()[k] : 0;
        return Math.abs(value) > ZERO_THRESHOLD * Vectors.maxAbs(spectrum.values()) ? value : 0;
    }

    /** The largest eigenvalues. Each one that is not negative is the sum of the squared coordinates on its axis. */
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
        return Loops.ACTIVE.squaredDistance(
                new PointCosts(cloud, cloud, Metric.EUCLIDEAN, 2)
                        .toMatrix(execution)
                        .values(),
                squared.values());
    }
}
