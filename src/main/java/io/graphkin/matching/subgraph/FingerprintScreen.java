package io.graphkin.matching.subgraph;

import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** Finds the graphs whose {@link PathFingerprint}s have all of a pattern's bits. They are stored by bit, 64 graphs to a word. */
public final class FingerprintScreen {
    private final int count;
    private final int words;
    private final long[] slices;

    public FingerprintScreen(List<SubgraphItem> items) {
        count = items.size();
        words = Ranges.count(count, Long.SIZE);
        slices = new long[PathFingerprint.BITS * words];
        for (int item = 0; item < count; item++) {
            PathFingerprint fingerprint = items.get(item).fingerprint();
            for (int bit :
                    fingerprint.isComplete() ? fingerprint.bits() : Permutations.identity(PathFingerprint.BITS)) {
                slices[bit * words + item / Long.SIZE] |= 1L << item;
            }
        }
    }

    public void forEachCandidate(SubgraphItem pattern, IntConsumer found) {
        long[] passing = new long[words];
        Arrays.fill(passing, -1);
        for (int bit : pattern.fingerprint().bits()) {
            for (int word = 0; word < words; word++) {
                passing[word] &= slices[bit * words + word];
            }
        }
        for (int word = 0; word < words; word++) {
            for (long rest = passing[word]; rest != 0; rest &= rest - 1) {
                int item = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
                if (item < count) {
                    found.accept(item);
                }
            }
        }
    }

    public long bytes() {
        return 8L * slices.length;
    }
}
