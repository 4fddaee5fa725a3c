package io.graphkin.transport.exact;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Groups;
import java.util.Arrays;

/**
 * Deals one side of a problem into groups that are alike, from the costs alone. Two rows whose costs differ by a
 * constant are the same to a plan, so a row's traits are its costs to a few landmarks, less their mean. The groups are
 * the leaves of a k-d tree on those.
 */
final class Likeness {
    private static final int LANDMARKS = 12;

    /** The cost between one of this side and one of the other. */
    interface Link {
        double cost(int own, int other);
    }

    private final Matrix traits;

    /** Traits by other landmarks. Groups can agree on those that formed them and on nothing else, as labels do. */
    private final Matrix heldOut;

    private final int[] members;
    private final Groups groups;
    private final Sorter sorter = new Sorter();

    Likeness(int count, int others, Link link, int groupSize) {
        traits = traits(count, others, link, 0.25);
        heldOut = traits(count, others, link, 0.75);
        members = Permutations.identity(count);
        groups = new Groups(members, groupSize);
        split(0, count);
    }

    /** The landmarks are evenly spaced, from a {@code phase} between 0 and 1. */
    private static Matrix traits(int count, int others, Link link, double phase) {
        Matrix traits = Matrix.zeros(count, LANDMARKS);
        for (int own = 0; own < count; own++) {
            double mean = 0;
            for (int k = 0; k < LANDMARKS; k++) {
                traits.set(own, k, link.cost(own, (int) ((k + phase) * others / LANDMARKS)));
                mean += traits.get(own, k) / LANDMARKS;
            }
            for (int k = 0; k < LANDMARKS; k++) {
                traits.add(own, k, -mean);
            }
        }
        return traits;
    }

    Groups groups() {
        return groups;
    }

    /** The share of the held-out traits' variance that lies within the groups; NaN if they have none, or it overflows. */
    double looseness() {
        double within = 0;
        for (int group = 0; group < groups.count(); group++) {
            within += Vectors.sum(spreads(heldOut, groups.start(group), groups.end(group)));
        }
        return within / Vectors.sum(spreads(heldOut, 0, members.length));
    }

    /** Halves a run of members across the trait that varies most, and so on down to single groups. */
    private void split(int from, int to) {
        if (to - from <= groups.size()) {
            return;
        }
        int[] run = Arrays.copyOfRange(members, from, to);
        int widest = Vectors.indexOfLargest(spreads(traits, from, to));
        double[] keys = new double[run.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = traits.get(run[i], widest);
        }
        System.arraycopy(Permutations.select(run, sorter.order(keys)), 0, members, from, run.length);
        int middle = from + Ranges.count(run.length, groups.size()) / 2 * groups.size();
        split(from, middle);
        split(middle, to);
    }

    /** Each trait's summed squared deviations over a run of members. */
    private double[] spreads(Matrix values, int from, int to) {
        double[] sums = new double[LANDMARKS];
        double[] spreads = new double[LANDMARKS];
        for (int place = from + 1; place < to; place++) {
            for (int k = 0; k < LANDMARKS; k++) {
                double gap = values.get(members[place], k) - values.get(members[from], k);
                sums[k] += gap;
                spreads[k] += gap * gap;
            }
        }
        for (int k = 0; k < LANDMARKS; k++) {
            spreads[k] -= sums[k] * sums[k] / (to - from);
        }
        return spreads;
    }
}
