package io.graphkin.transport.exact;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Groups;
import java.util.Arrays;

/**
 * Partitions the rows, or the columns, of a problem into groups of similar ones, from the costs alone.
 *
 * <p>Two rows whose costs differ by a constant are interchangeable in a plan. So a row's features are its costs to a
 * few landmark columns, minus their mean. The groups are the leaves of a k-d tree on those features.
 *
 * <p>Cost: O(n log n) time in the usual case, and O(n) memory.
 */
final class LandmarkPartition {
    static final int GROUP_SIZE = 3;

    private static final int LANDMARKS = 12;

    /** The cost between an element of the side being partitioned and an element of the other side. */
    interface CostFunction {
        double cost(int own, int other);
    }

    private final Matrix features;

    /**
     * Features from other landmarks, to judge the groups by. With labels, for example, the members of a group may agree
     * on the landmarks that formed it and on nothing else.
     */
    private final Matrix heldOut;

    private final Groups groups;
    private final Execution execution;
    private final Sorter sorter = new Sorter();

    LandmarkPartition(int count, int others, CostFunction costs, Execution execution) {
        this.execution = execution;
        features = features(count, others, costs, 0.25);
        heldOut = features(count, others, costs, 0.75);
        groups = new Groups(Permutations.identity(count), GROUP_SIZE);
        split(0, count);
    }

    /** The landmarks are evenly spaced, from a {@code phase} between 0 and 1. */
    private Matrix features(int count, int others, CostFunction costs, double phase) {
        Matrix features = Matrix.zeros(count, LANDMARKS);
        for (int own = 0; own < count; own++) {
            if (own % 64 == 0) {
                execution.checkpoint();
            }
            double mean = 0;
            for (int k = 0; k < LANDMARKS; k++) {
                features.set(own, k, costs.cost(own, (int) ((k + phase) * others / LANDMARKS)));
                mean += features.get(own, k) / LANDMARKS;
            }
            for (int k = 0; k < LANDMARKS; k++) {
                features.add(own, k, -mean);
            }
        }
        return features;
    }

    Groups groups() {
        return groups;
    }

    /** The fraction of the held-out features' variance that lies within the groups; NaN if it is 0 or overflows. */
    double withinGroupVarianceFraction() {
        double within = 0;
        for (int group = 0; group < groups.count(); group++) {
            within += Vectors.sum(squaredDeviations(heldOut, groups.start(group), groups.end(group)));
        }
        return within / Vectors.sum(squaredDeviations(heldOut, 0, heldOut.rows()));
    }

    /** Halves a range of members along the feature that varies most, recursively down to single groups. */
    private void split(int from, int to) {
        if (to - from <= GROUP_SIZE) {
            return;
        }
        int[] members = groups.members();
        if (to - from > 1000) {
            execution.checkpoint();
        }
        int[] run = Arrays.copyOfRange(members, from, to);
        int widest = Vectors.argmax(squaredDeviations(features, from, to));
        double[] keys = new double[run.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = features.get(run[i], widest);
        }
        System.arraycopy(Permutations.select(run, sorter.order(keys)), 0, members, from, run.length);
        int middle = from + Ranges.count(run.length, GROUP_SIZE) / 2 * GROUP_SIZE;
        split(from, middle);
        split(middle, to);
    }

    /** Each feature's sum of squared deviations from its mean, over a range of members. */
    private double[] squaredDeviations(Matrix values, int from, int to) {
        int[] members = groups.members();
        double[] sums = new double[LANDMARKS];
        double[] squaredDeviations = new double[LANDMARKS];
        for (int position = from + 1; position < to; position++) {
            for (int k = 0; k < LANDMARKS; k++) {
                double difference = values.get(members[position], k) - values.get(members[from], k);
                sums[k] += difference;
                squaredDeviations[k] += difference * difference;
            }
        }
        for (int k = 0; k < LANDMARKS; k++) {
            squaredDeviations[k] -= sums[k] * sums[k] / (to - from);
        }
        return squaredDeviations;
    }
}
