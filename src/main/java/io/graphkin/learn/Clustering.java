package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import java.util.Arrays;

/**
 * A partition of the items of a matrix into clusters, which are numbered in order of their first item.
 *
 * @param clusters the cluster of each item
 * @param medoids each cluster's most central item
 * @param cost the sum of squared distances to the means, or for k-medoids of distances to the medoids
 */
public record Clustering(int[] clusters, int[] medoids, double cost) {
    /** The clustering algorithms. */
    public enum Algorithm {
        /** See {@link KernelKMeans}. */
        K_MEANS,
        /** See {@link KMedoids}. */
        K_MEDOIDS,
        /** See {@link SpectralClustering}. */
        SPECTRAL
    }

    /**
     * Runs an algorithm from several random starts, and returns the clustering with the lowest cost.
     *
     * @param values the distance between every two items or, if {@code similarity}, their kernel value
     */
    public static Clustering of(
            Matrix values, boolean similarity, Algorithm algorithm, int k, int starts, long seed, Execution execution) {
        var lloyd = new LloydIteration(k, starts, seed);
        return switch (algorithm) {
            case K_MEANS -> KernelKMeans.cluster(squaredDistances(values, similarity), lloyd, execution);
            case K_MEDOIDS -> KMedoids.cluster(distances(values, similarity), lloyd, execution);
            case SPECTRAL -> SpectralClustering.cluster(distances(values, similarity), lloyd, execution);
        };
    }

    /** For a kernel K these are the squared distances in its feature space, {@code K_ii + K_jj - 2 K_ij}. */
    private static Matrix squaredDistances(Matrix values, boolean similarity) {
        int n = values.rows();
        Matrix squared = Matrix.zeros(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double value = values.get(i, j);
                squared.set(
                        i,
                        j,
                        similarity ? Math.max(0, values.get(i, i) + values.get(j, j) - 2 * value) : value * value);
            }
            squared.set(i, i, 0);
        }
        return squared;
    }

    private static Matrix distances(Matrix values, boolean similarity) {
        Matrix distances = squaredDistances(values, similarity);
        double[] entries = distances.values();
        Arrays.setAll(entries, flat -> Math.sqrt(entries[flat]));
        return distances;
    }
}
