package io.graphkin.kernel;

import io.graphkin.math.Loops;
import io.graphkin.support.Execution;
import java.util.Arrays;

/** Dot products of any values. Terms are added in key order, as {@link SparseVector#dot} adds them. */
final class RealProducts implements InvertedIndex.Products {
    /** A key is frequent if more than one vector in this many has it. */
    private static final int FREQUENT_ONE_IN = 5;

    private final Postings postings;
    private final int vectorCount;
    private final double[][] denseRows;

    RealProducts(Postings postings, int vectorCount, Execution execution) {
        this.postings = postings;
        this.vectorCount = vectorCount;
        denseRows = new double[postings.keys()][];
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
        int[] numbers = postings.numberOfKey().find(query.keys());
        for (int entry = 0; entry < numbers.length; entry++) {
            int number = numbers[entry];
            if (number != KeyTable.ABSENT && denseRows[number] != null) {
                Loops.ACTIVE.addScaled(query.values()[entry], denseRows[number], 0, out, from, vectorCount);
            } else if (number != KeyTable.ABSENT) {
                postings.add(number, query.values()[entry], out, from);
            }
        }
    }
}
