package io.graphkin.kernel.minhash;

import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Hashes;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;

/** MinHash fingerprints of sets, as features whose dot product is the share of values that agree, summed over the sets. */
public final class MinHashes {
    private MinHashes() {}

    public static SparseVector of(long[][] sets, int count, long seed, Execution execution) {
        long[] keys = new long[sets.length * count];
        for (int set = 0; set < sets.length; set++) {
            long[] members = SparseVector.counting(sets[set].clone()).keys();
            for (int slot = set * count; slot < (set + 1) * count; slot++) {
                if (members.length > 1000) {
                    execution.checkpoint();
                }
                long salt = Hashes.pair(seed, slot);
                long least = Long.MAX_VALUE;
                for (long member : members) {
                    least = Math.min(least, Hashes.mix(member ^ salt));
                }
                keys[slot] = Hashes.pair(slot, least);
            }
        }
        SparseVector ones = SparseVector.counting(keys);
        return new SparseVector(ones.keys(), Vectors.divided(ones.values(), Math.sqrt(count)));
    }
}
