package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lloyd's iteration on a matrix of costs between items, which k-means and k-medoids share. It assigns each item to its
 * nearest centre and recomputes the centres, until no assignment changes.
 *
 * <p>Cost: O(n^2) time per iteration, and O(n k) memory beside the matrix, for n items.
 *
 * <p>Reference: Lloyd, Least Squares Quantization in PCM (1982).
 *
 * @param k the number of clusters
 * @param starts the number of runs, each seeded by {@link KMeansPlusPlus}
 */
record LloydIteration(int k, int starts, long seed) {
    private static final int MAX_ITERATIONS = 300;

    /** Defines the centre of a cluster, which is all that k-means and k-medoids differ in. */
    interface CentreRule {
        /**
         * The cost from every item to the centre.
         *
         * @param meanCosts for every item, its mean cost to the members
         */
        double[] costsToCentre(int[] members, int medoid, double[] meanCosts);
    }

    /** The clustering with the lowest cost among all the starts. */
    Clustering run(Matrix costs, CentreRule rule, Execution execution) {
        List<Clustering> results = execution.map(starts, (start, worker) -> {
            int[] medoids = KMeansPlusPlus.chooseCentres(costs, k, new SeededRandom(seed, start), worker);
            return runFrom(medoids, costs, rule, worker);
        });
        return results.stream()
                .min(Comparator.comparingDouble(Clustering::cost))
                .orElseThrow();
    }

    private Clustering runFrom(int[] medoids, Matrix costs, CentreRule rule, Execution execution) {
        int[] clusters = new int[0];
        Matrix toCentres = costs.selectRows(medoids);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            execution.checkpoint();
            int[] assigned = assign(toCentres, medoids);
            if (Arrays.equals(assigned, clusters)) {
                break;
            }
            clusters = assigned;
            toCentres = updateCentres(costs, clusters, medoids, rule);
        }
        return numberedByFirstItem(clusters, medoids, toCentres);
    }

    /** Each item goes to its nearest centre, except that a medoid stays in its own cluster, so that none is empty. */
    private int[] assign(Matrix toCentres, int[] medoids) {
        int[] clusters = new int[toCentres.columns()];
        Arrays.setAll(clusters, item -> indexOfSmallest(toCentres.column(item)));
        for (int cluster = 0; cluster < k; cluster++) {
            clusters[medoids[cluster]] = cluster;
        }
        return clusters;
    }

    /** Updates {@code medoids} in place, and returns a row for each cluster with every item's cost to its centre. */
    private Matrix updateCentres(Matrix costs, int[] clusters, int[] medoids, CentreRule rule) {
        int n = clusters.length;
        Matrix toCentres = Matrix.zeros(k, n);
        for (int cluster = 0; cluster < k; cluster++) {
            int[] members = membersOf(cluster, clusters);
            double[] meanCosts = meanOfRows(costs, members);
            medoids[cluster] = members[indexOfSmallest(Permutations.select(meanCosts, members))];
            double[] toCentre = rule.costsToCentre(members, medoids[cluster], meanCosts);
            System.arraycopy(toCentre, 0, toCentres.values(), cluster * n, n);
        }
        return toCentres;
    }

    private static int[] membersOf(int cluster, int[] clusters) {
        return IntStream.range(0, clusters.length)
                .filter(item -> clusters[item] == cluster)
                .toArray();
    }

    private static double[] meanOfRows(Matrix matrix, int[] rows) {
        Matrix mean = Matrix.zeros(1, matrix.columns());
        for (int row : rows) {
            mean.addRow(0, 1.0 / rows.length, matrix, row);
        }
        return mean.values();
    }

    private static int indexOfSmallest(double[] values) {
        return Vectors.argmax(Vectors.divided(values, -1));
    }

    private static Clustering numberedByFirstItem(int[] clusters, int[] medoids, Matrix toCentres) {
        double cost = IntStream.range(0, clusters.length)
                .mapToDouble(item -> toCentres.get(clusters[item], item))
                .sum();
        int[] order = Arrays.stream(clusters).distinct().toArray();
        return new Clustering(
                Permutations.select(Permutations.inverse(order), clusters), Permutations.select(medoids, order), cost);
    }
}
