package io.graphkin.transport.bound;

import io.graphkin.math.Hashes;
import io.graphkin.transport.Cloud;
import it.unimi.dsi.fastutil.longs.Long2DoubleAVLTreeMap;

/**
 * The mass of each label on each axis of a cloud of labels, as a sparse histogram. Mass that two histograms do not have
 * in common must be moved to a different label, which bounds the transport cost from below.
 */
public record LabelHistogram(long[] keys, double[] masses) {
    private static final double ROUNDING = 1e-11;

    public static LabelHistogram of(Cloud labels) {
        var shares = new Long2DoubleAVLTreeMap();
        for (int axis = 0; axis < labels.dimension(); axis++) {
            for (int i = 0; i < labels.size(); i++) {
                // A hash collision between two labels can only lower the bound.
                shares.addTo(
                        Hashes.pair(axis, (long) labels.byAxis().get(axis, i)),
                        labels.masses()[i] / labels.dimension());
            }
        }
        return new LabelHistogram(shares.keySet().toLongArray(), shares.values().toDoubleArray());
    }

    /**
     * A lower bound on the transport cost under {@link MismatchCosts}. It is exact if the labels of each axis refine
     * those of the axis before.
     */
    public double lowerBound(LabelHistogram other) {
        double shared = 0;
        for (int i = 0, j = 0; i < keys.length && j < other.keys.length; ) {
            int order = Long.compare(keys[i], other.keys[j]);
            shared += order == 0 ? Math.min(masses[i], other.masses[j]) : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return Math.max(0, 1 - shared - ROUNDING);
    }

    public long bytes() {
        return 64 + 16L * keys.length;
    }
}
