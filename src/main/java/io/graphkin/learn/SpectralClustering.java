package io.graphkin.learn;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Sorter;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Spectral clustering: k-means on the items' coordinates in the k leading eigenvectors of the normalised affinity
 * matrix, after each item's coordinates are scaled to length 1.
 *
 * <p>Cost: O(n^3) time and O(n^2) memory, for n items.
 *
 * <p>Reference: Ng, Jordan and Weiss, On Spectral Clustering (2001); for the local scales, Zelnik-Manor and Perona,
 * Self-Tuning Spectral Clustering (2004).
 */
final class SpectralClustering {
    /** An item's local scale is its distance to the neighbour of this rank. */
    private static final int SCALE_NEIGHBOUR = 7;

    /** A local scale is at least this fraction of the mean distance, since an item's neighbours may be its copies. */
    private static final double MIN_RELATIVE_SCALE = 1e-3;

    /** The smallest divisor, whose square is still above 0. */
    private static final double MIN_DIVISOR = 1e-150;

    private SpectralClustering() {}

    /** There must be at least two clusters. */
    static Clustering cluster(Matrix distances, LloydIteration lloyd, Execution execution) {
        int n = distances.rows();
        Matrix affinities = normalizedAffinities(distances, localScales(distances, lloyd.k(), execution));
        double[][] points = spectralEmbedding(affinities, lloyd.k(), execution);
        // The affinities are no longer needed, so their memory is reused.
        Matrix squaredDistances = affinities;
        for (int row = 0; row < n; row++) {
            execution.checkpoint();
            for (int column = 0; column < n; column++) {
                squaredDistances.set(row, column, Loops.ACTIVE.squaredDistance(points[row], points[column]));
            }
        }
        return KernelKMeans.cluster(squaredDistances, lloyd, execution);
    }

    /** A nearer neighbour is used if the clusters hold fewer than seven items on average. */
    private static double[] localScales(Matrix distances, int k, Execution execution) {
        int n = distances.rows();
        int rank = Math.min(SCALE_NEIGHBOUR, n / k);
        double minScale = Math.max(MIN_RELATIVE_SCALE * Vectors.sum(distances.values()) / n / n, MIN_DIVISOR);
        double[] scales = new double[n];
        for (int item = 0; item < n; item++) {
            execution.checkpoint();
            double[] ascending = Arrays.stream(distances.row(item)).sorted().toArray();
            scales[item] = Math.max(minScale, ascending[rank]);
        }
        return scales;
    }

    /** {@code D^-1/2 A D^-1/2}, where {@code A_ij = exp(-d_ij^2 / (scale_i scale_j))} and D holds the row sums of A. */
    private static Matrix normalizedAffinities(Matrix distances, double[] scales) {
        int n = distances.rows();
        Matrix affinities = Matrix.zeros(n, n);
        double[] entries = affinities.values();
        Arrays.setAll(
                entries,
                flat -> Math.exp(-Math.pow(distances.values()[flat], 2) / (scales[flat / n] * scales[flat % n])));
        double[] rootDegrees = new double[n];
        Arrays.setAll(rootDegrees, item -> Math.sqrt(Vectors.sum(affinities.row(item))));
        Arrays.setAll(entries, flat -> entries[flat] / (rootDegrees[flat / n] * rootDegrees[flat % n]));
        return affinities;
    }

    /** For each item, a unit vector with k coordinates. */
    private static double[][] spectralEmbedding(Matrix affinities, int k, Execution execution) {
        SymmetricEigen eigen = SymmetricEigen.of(affinities, true, execution);
        int[] descending = new Sorter().order(Vectors.divided(eigen.values(), -1));
        Matrix leading = eigen.vectors().selectRows(Arrays.copyOf(descending, k));
        return IntStream.range(0, affinities.rows())
                .mapToObj(leading::column)
                .map(point -> Vectors.divided(point, Math.max(Vectors.norm(point), MIN_DIVISOR)))
                .toArray(double[][]::new);
    }
}
