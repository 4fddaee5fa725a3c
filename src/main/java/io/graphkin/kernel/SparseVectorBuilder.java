package io.graphkin.kernel;

import io.graphkin.data.CheckpointCounter;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;

/** Builds a sparse vector whose size is not known beforehand, claiming memory as it grows. */
public final class SparseVectorBuilder {
    /** Beyond this, the product of two squared lengths could overflow. */
    private static final double MAX_MAGNITUDE = 1e70;

    private static final int KEYS_PER_CLAIM = 4096;
    private static final int BYTES_PER_KEY = 64;

    private final Long2DoubleOpenHashMap sums = new Long2DoubleOpenHashMap(128);
    private final Execution execution;
    private int claimedKeys = KEYS_PER_CLAIM;

    public SparseVectorBuilder(Execution execution) {
        this.execution = execution;
    }

    public void add(long key, double value) {
        sums.addTo(key, value);
        if (sums.size() > claimedKeys) {
            execution.reserve(KEYS_PER_CLAIM * BYTES_PER_KEY);
            claimedKeys += KEYS_PER_CLAIM;
            execution.checkpoint();
        }
    }

    /** Concatenates a vector: its keys are hashed with {@code block}, so in a dot product it meets only that block. */
    public void addBlock(long block, SparseVector vector) {
        for (int entry = 0; entry < vector.size(); entry++) {
            add(Hashes.pair(block, vector.keys()[entry]), vector.values()[entry]);
        }
    }

    /** The sums that are not 0. */
    public SparseVector toVector() {
        long[] keys = sums.keySet().toLongArray();
        KeySorter.sort(keys, execution);
        var progress = new CheckpointCounter(execution);
        double[] values = new double[keys.length];
        int count = 0;
        for (long key : keys) {
            progress.add(1);
            keys[count] = key;
            values[count] = sums.get(key);
            if (!(Math.abs(values[count]) <= MAX_MAGNITUDE)) {
                throw new Fault(
                        Fault.Code.NUMERIC_RANGE,
                        "Its features grow past 1e70; rescale it, or choose parameters that weigh large patterns less.");
            }
            count += values[count] != 0 ? 1 : 0;
        }
        // Large vectors have claimed their memory while they grew.
        execution.reserve(16.0 * Math.min(count, KEYS_PER_CLAIM));
        if (count == keys.length) {
            return new SparseVector(keys, values);
        }
        return new SparseVector(Arrays.copyOf(keys, count), Arrays.copyOf(values, count));
    }
}
