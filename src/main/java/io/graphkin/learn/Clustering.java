package io.graphkin.learn;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Sorter;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Clusters of the items of a matrix, numbered in order of their first item.
 *
 * @param medoids each cluster's most central item
 * @param cost the sum of squared distances to the means, or for k-medoids of distances to the medoids
 */
public record Clustering(int[] clusters, int[] medoids, double cost) {
    private static final int MOST_ROUNDS = 300;

    /** The ways to cluster. */
    public enum Algorithm {
        /** Lloyd's algorithm, written in distances; exact for kernels and embeddings. */
        K_MEANS,
        K_MEDOIDS,
        /** k-means on the normalised leading eigenvectors of the affinities (Ng, Jordan and Weiss, 2001). */
        SPECTRAL
    }

    /** The best of several starts, each seeded as in k-means++. */
    public static Clustering of(
            Matrix values, boolean similarity, Algorithm algorithm, int k, int starts, long seed, Execution execution) {
        int n = values.rows();
        Matrix costs = Matrix.zeros(n, n);
        Arrays.setAll(costs.values(), flat -> {
            double value = values.values()[flat];
            double squared = similarity
                    ? Math.max(0, values.get(flat / n, flat / n) + values.get(flat % n, flat % n) - 2 * value)
                    : value * value;
            return flat / n == flat % n ? 0 : algorithm == Algorithm.K_MEANS ? squared : Math.sqrt(squared);
        });
        Matrix used = algorithm == Algorithm.SPECTRAL ? spectralCosts(costs, k) : costs;
        return execution
                .map(
                        starts,
                        (start, worker) -> refine(
                                used,
                                seeds(used, k, new SeededRandom(seed, start)),
                                algorithm == Algorithm.K_MEDOIDS,
                                worker))
                .stream()
                .min(Comparator.comparingDouble(Clustering::cost))
                .orElseThrow();
    }

    /** Affinities are Gaussian, each item's width being its distance to its seventh neighbour (Zelnik-Manor and Perona, 2004). */
    private static Matrix spectralCosts(Matrix distances, int k) {
        int n = distances.rows();
        double least = Math.max(1e-3 * Vectors.sum(distances.values()) / n / n, 1e-150);
        double[] widths = IntStream.range(0, n)
                .mapToDouble(i ->
                        Math.max(least, Arrays.stream(distances.row(i)).sorted().toArray()[Math.min(7, n / k)]))
                .toArray();
        Matrix affinity = Matrix.zeros(n, n);
        Arrays.setAll(
                affinity.values(),
                flat -> Math.exp(-Math.pow(distances.values()[flat], 2) / (widths[flat / n] * widths[flat % n])));
        double[] roots = IntStream.range(0, n)
                .mapToDouble(i -> Math.sqrt(Vectors.sum(affinity.row(i))))
                .toArray();
        Arrays.setAll(affinity.values(), flat -> affinity.values()[flat] / (roots[flat / n] * roots[flat % n]));
        SymmetricEigen eigen = SymmetricEigen.of(affinity, true);
        Matrix leading =
                eigen.vectors().selectRows(Arrays.copyOf(new Sorter().order(Vectors.divided(eigen.values(), -1)), k));
        double[][] points = IntStream.range(0, n)
                .mapToObj(leading::column)
                .map(point -> Vectors.divided(point, Math.max(Vectors.length(point), 1e-150)))
                .toArray(double[][]::new);
        Arrays.setAll(affinity.values(), flat -> Loops.ACTIVE.squaredGap(points[flat / n], points[flat % n]));
        return affinity;
    }

    private static int[] seeds(Matrix costs, int k, SeededRandom random) {
        int[] seeds = new int[k];
        double[] nearest = Vectors.filled(costs.rows(), 1);
        for (int cluster = 0; cluster < k; cluster++) {
            // The least exponential clock picks in proportion to its rate; the floor lets duplicates be picked last.
            seeds[cluster] = Vectors.indexOfLargest(Arrays.stream(nearest)
                    .map(rate -> rate < 0 ? -1 : (rate + 1e-200) / (1e-20 - StrictMath.log(random.nextDouble())))
                    .toArray());
            double[] toSeed = costs.row(seeds[cluster]);
            boolean first = cluster == 0;
            Arrays.setAll(nearest, item -> first ? toSeed[item] : Math.min(nearest[item], toSeed[item]));
            nearest[seeds[cluster]] = -1;
        }
        return seeds;
    }

    private static Clustering refine(Matrix costs, int[] medoids, boolean toMedoids, Execution execution) {
        int n = costs.rows();
        int[] clusters = new int[n];
        Matrix toCentres = costs.selectRows(medoids);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            execution.checkpoint();
            int[] before = clusters.clone();
            Matrix current = toCentres;
            Arrays.setAll(clusters, item -> Vectors.indexOfLargest(Vectors.divided(current.column(item), -1)));
            // Keeping each medoid at home means that no cluster is ever empty.
            IntStream.range(0, medoids.length).forEach(cluster -> clusters[medoids[cluster]] = cluster);
            if (round > 0 && Arrays.equals(before, clusters)) {
                break;
            }
            toCentres = centres(costs, clusters, medoids, toMedoids);
        }
        Matrix last = toCentres;
        int[] inOrder = Arrays.stream(clusters).distinct().toArray();
        return new Clustering(
                Permutations.select(Permutations.inverse(inOrder), clusters),
                Permutations.select(medoids, inOrder),
                IntStream.range(0, n)
                        .mapToDouble(item -> last.get(clusters[item], item))
                        .sum());
    }

    /** Updates the medoids, and returns each item's cost to each centre. */
    private static Matrix centres(Matrix costs, int[] clusters, int[] medoids, boolean toMedoids) {
        Matrix means = Matrix.zeros(medoids.length, clusters.length);
        for (int cluster = 0; cluster < medoids.length; cluster++) {
            int own = cluster;
            int[] members = IntStream.range(0, clusters.length)
                    .filter(item -> clusters[item] == own)
                    .toArray();
            Arrays.stream(members).forEach(member -> means.addRow(own, 1.0 / members.length, costs, member));
            double[] inside = Permutations.select(means.row(cluster), members);
            medoids[cluster] = members[Vectors.indexOfLargest(Vectors.divided(inside, -1))];
            double spread = Vectors.sum(inside) / members.length / 2;
            IntStream.range(0, clusters.length).forEach(item -> means.add(own, item, -spread));
        }
        return toMedoids ? costs.selectRows(medoids) : means;
    }
}
