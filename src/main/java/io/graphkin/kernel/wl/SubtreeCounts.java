package io.graphkin.kernel.wl;

import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;

/** How often each subtree occurs, and its size. Both can grow exponentially with the radius, so they are doubles. */
public final class SubtreeCounts {
    /** Weights whose natural logarithm is at most this need no rescaling. */
    private static final double MAX_LOG_WEIGHT = 60;

    private final SparseVectorBuilder counts;
    private final Long2DoubleOpenHashMap sizes = new Long2DoubleOpenHashMap();
    private final Execution execution;

    SubtreeCounts(Execution execution) {
        this.execution = execution;
        counts = new SparseVectorBuilder(execution);
    }

    void add(long key, double count, double size) {
        counts.add(key, count);
        sizes.put(key, size);
    }

    /** The counts times {@code lambda^(size / 2)}; if only the direction matters, scaled to stay in range. */
    public SparseVector weighted(double lambda, boolean directionOnly) {
        SparseVector unweighted = counts.toVector();
        double maxLogWeight = Arrays.stream(unweighted.keys())
                .mapToDouble(key -> sizes.get(key) / 2 * Math.log(lambda))
                .max()
                .orElseThrow();
        double shift = directionOnly && maxLogWeight > MAX_LOG_WEIGHT ? maxLogWeight / Math.log(lambda) : 0;
        var weighted = new SparseVectorBuilder(execution);
        for (int entry = 0; entry < unweighted.size(); entry++) {
            long key = unweighted.keys()[entry];
            weighted.add(key, unweighted.values()[entry] * StrictMath.pow(lambda, sizes.get(key) / 2 - shift));
        }
        return weighted.toVector();
    }
}
