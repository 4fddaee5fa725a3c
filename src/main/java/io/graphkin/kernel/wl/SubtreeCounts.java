package io.graphkin.kernel.wl;

import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;

/** How often each subtree occurs, and its size. Both can grow exponentially with the radius, so they are doubles. */
public final class SubtreeCounts {
    /** Weights whose natural logarithm is at most this need no rescaling. */
    private static final double MAX_LOG_WEIGHT = 60;

    /** An entry of a hash table that has just doubled. */
    private static final int BYTES_PER_SIZE = 48;

    private final SparseVectorBuilder counts;
    private final Long2DoubleOpenHashMap sizes = new Long2DoubleOpenHashMap();
    private final Execution execution;
    private final WorkingMemory memory;

    SubtreeCounts(Execution execution) {
        this.execution = execution;
        memory = new WorkingMemory(execution);
        counts = new SparseVectorBuilder(execution);
    }

    void add(long key, double count, double size) {
        counts.add(key, count);
        // Every subtree has a node, so a size of 0 means that the key is new.
        if (sizes.put(key, size) == 0) {
            memory.allocate(BYTES_PER_SIZE);
        }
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
