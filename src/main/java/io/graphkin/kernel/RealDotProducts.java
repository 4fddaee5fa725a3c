package io.graphkin.kernel;

import io.graphkin.math.Loops;
import io.graphkin.support.Execution;
import java.util.Arrays;

/** Dot products of any values. Terms are added in key order, as {@link SparseVector#dot} adds them. */
final class RealDotProducts implements InvertedIndex.DotProducts {
    /** A key is frequent if more than one vector in this many has it. */
    private static final int FREQUENT_ONE_IN = 5;

    private final PostingLists postings;
    private final int vectorCount;
    private final double[][] denseRows;

    RealDotProducts(PostingLists postings, int vectorCount, Execution execution) {
        this.postings = postings;
        this.vectorCount = vectorCount;
        denseRows = new double[postings.keyCount()][];
        for (int number = 0; number < denseRows.length; number++) {
            if (postings.length(number) > Math.max(16, vectorCount / FREQUENT_ONE_IN)) {
                execution.reserve(8.0 * vectorCount);
                denseRows[number] = new double[vectorCount];
                postings.add(number, 1, denseRows[number], 0);
            }
        }
    }

    @Override
    public void write(SparseVector query, double[] out, int from) {
        Arrays.fill(out, from, from + vectorCount, 0);
        int[] numbers = postings.dictionary().find(query.keys());
        for (int entry = 0; entry < numbers.length; entry++) {
            int number = numbers[entry];
            if (number != KeyDictionary.ABSENT && denseRows[number] != null) {
                Loops.ACTIVE.addScaled(query.values()[entry], denseRows[number], 0, out, from, vectorCount);
            } else if (number != KeyDictionary.ABSENT) {
                postings.add(number, query.values()[entry], out, from);
            }
        }
    }
}
