package io.graphkin.transport.gromov;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Plan;
import java.util.Arrays;

/**
 * A few elements that are spread over a network by farthest-point sampling. Each has the mass of the elements that are
 * nearest to it.
 *
 * <p>Reference: Gonzalez, Clustering to Minimize the Maximum Intercluster Distance (1985).
 */
record Landmarks(int[] elements, MeasureNetwork network) {
    static Landmarks of(Costs relations, double[] masses, int count, Execution execution) {
        int[] elements = new int
                [(int) Math.min(
                        count, Arrays.stream(masses).filter(mass -> mass > 0).count())];
        double[] distances = new double[masses.length];
        Arrays.setAll(distances, element -> masses[element] > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        int[] nearest = new int[masses.length];
        double[] row = new double[masses.length];
        for (int landmark = 0; landmark < elements.length; landmark++) {
            execution.checkpoint();
            int chosen = Vectors.argmax(distances);
            elements[landmark] = chosen;
            relations.copyRow(chosen, row, 0);
            for (int element = 0; element < row.length; element++) {
                if (row[element] < distances[element]) {
                    distances[element] = row[element];
                    nearest[element] = landmark;
                }
            }
            distances[chosen] = Double.NEGATIVE_INFINITY;
            nearest[chosen] = landmark;
        }
        double[] shares = new Plan(nearest, nearest, masses).rowSums(elements.length);
        Matrix among = Matrix.zeros(elements.length, elements.length);
        execution.forEach(elements.length, (landmark, worker) -> {
            double[] own = new double[masses.length];
            relations.copyRow(elements[landmark], own, 0);
            System.arraycopy(
                    Permutations.select(own, elements), 0, among.values(), landmark * elements.length, elements.length);
        });
        return new Landmarks(elements, MeasureNetwork.of(among, shares));
    }
}
