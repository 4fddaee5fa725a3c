package io.graphkin.kernel.minhash;

import io.graphkin.data.CheckpointCounter;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Hashes;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;

/**
 * MinHash signatures of several sets, as one feature vector. The dot product of two such vectors is the share of
 * MinHash values that agree, which estimates the Jaccard index, summed over the sets.
 *
 * <p>Cost: O(count) time for each distinct member of a set, and O(count) memory for each set's signature.
 *
 * <p>Reference: Broder, On the resemblance and containment of documents (1997).
 */
public final class MinHashFeatures {
    private MinHashFeatures() {}

    public static SparseVector of(long[][] sets, int count, long seed, Execution execution) {
        var progress = new CheckpointCounter(execution);
        long[] keys = new long[sets.length * count];
        for (int set = 0; set < sets.length; set++) {
            long[] members = SparseVector.counting(sets[set].clone(), execution).keys();
            for (int slot = set * count; slot < (set + 1) * count; slot++) {
                progress.add(members.length);
                long salt = Hashes.pair(seed, slot);
                long minHash = Long.MAX_VALUE;
                for (long member : members) {
                    minHash = Math.min(minHash, Hashes.mix(member ^ salt));
                }
                keys[slot] = Hashes.pair(slot, minHash);
            }
        }
        SparseVector ones = SparseVector.counting(keys);
        return new SparseVector(ones.keys(), Vectors.divided(ones.values(), Math.sqrt(count)));
    }
}
