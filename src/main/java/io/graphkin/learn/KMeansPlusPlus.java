package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;

/**
 * k-means++ seeding. The first centre is a uniformly random item, and each further one is drawn with a probability
 * proportional to its cost to the nearest centre so far.
 *
 * <p>Cost: O(n k) time and O(n) memory, for n items and k centres.
 *
 * <p>Reference: Arthur and Vassilvitskii, k-means++: The Advantages of Careful Seeding (2007).
 */
final class KMeansPlusPlus {
    /** A negative weight marks an item that is a centre already. */
    private static final double CHOSEN = -1;

    /** Added to every weight, so that copies of a centre can still be drawn once no other item is left. */
    private static final double MIN_WEIGHT = 1e-200;

    /** Added to every waiting time, which is a divisor. */
    private static final double MIN_WAIT = 1e-20;

    private KMeansPlusPlus() {}

    /** Returns k different items. */
    static int[] chooseCentres(Matrix costs, int k, SeededRandom random, Execution execution) {
        int[] centres = new int[k];
        double[] weights = Vectors.filled(costs.rows(), 1);
        for (int cluster = 0; cluster < k; cluster++) {
            execution.checkpoint();
            int centre = drawByWeight(weights, random);
            for (int item = 0; item < weights.length; item++) {
                double cost = costs.get(centre, item);
                weights[item] = cluster == 0 ? cost : Math.min(weights[item], cost);
            }
            weights[centre] = CHOSEN;
            centres[cluster] = centre;
        }
        return centres;
    }

    /**
     * Each item draws a standard exponential waiting time. It has the largest ratio of weight to waiting time with a
     * probability proportional to its weight.
     */
    private static int drawByWeight(double[] weights, SeededRandom random) {
        double[] ratios = new double[weights.length];
        for (int item = 0; item < weights.length; item++) {
            if (weights[item] < 0) {
                ratios[item] = CHOSEN;
            } else {
                double wait = MIN_WAIT - StrictMath.log(random.nextDouble());
                ratios[item] = (weights[item] + MIN_WEIGHT) / wait;
            }
        }
        return Vectors.argmax(ratios);
    }
}
