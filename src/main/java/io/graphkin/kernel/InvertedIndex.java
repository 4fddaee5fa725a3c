package io.graphkin.kernel;

import io.graphkin.math.Loops;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;

/**
 * Dot products of any sparse vector with a fixed list of them. A frequent key has a dense row, added with vector
 * instructions; a rare one has a list of the vectors that hold it.
 *
 * <p>Terms are added in key order, so results equal {@link SparseVector#dot} bit for bit. Thread-safe.
 */
public final class InvertedIndex {
    /** A key is frequent if more than one vector in this many has it. */
    private static final int FREQUENT = 5;

    private static final int ABSENT = -1;

    private final int count;
    private final Long2IntOpenHashMap numberOfKey;
    private final int[] starts;
    private final int[] holders;
    private final double[] values;
    private final double[][] denseRows;
    private final double[] normalizers;

    public InvertedIndex(List<SparseVector> vectors, Execution execution) {
        count = vectors.size();
        int entries =
                Math.toIntExact(vectors.stream().mapToLong(SparseVector::size).sum());
        execution.reserve(56.0 * entries);
        numberOfKey = new Long2IntOpenHashMap(entries / 4);
        numberOfKey.defaultReturnValue(ABSENT);
        int[] numbers = new int[entries];
        int entry = 0;
        for (SparseVector vector : vectors) {
            execution.checkpoint();
            for (long key : vector.keys()) {
                int known = numberOfKey.putIfAbsent(key, numberOfKey.size());
                numbers[entry++] = known == ABSENT ? numberOfKey.size() - 1 : known;
            }
        }
        starts = Permutations.runStarts(numbers, numberOfKey.size());
        holders = new int[entries];
        values = new double[entries];
        int[] next = starts.clone();
        entry = 0;
        for (int holder = 0; holder < count; holder++) {
            for (double value : vectors.get(holder).values()) {
                int place = next[numbers[entry++]]++;
                holders[place] = holder;
                values[place] = value;
            }
        }
        denseRows = new double[numberOfKey.size()][];
        for (int number = 0; number < denseRows.length; number++) {
            if (starts[number + 1] - starts[number] > Math.max(16, count / FREQUENT)) {
                execution.reserve(8.0 * count);
                denseRows[number] = new double[count];
                addPostings(number, 1, denseRows[number], 0);
            }
        }
        normalizers = vectors.stream().mapToDouble(SparseVector::normalizer).toArray();
    }

    /** Writes the dot products with {@code query}, or the cosines, into {@code out} at {@code from}. */
    public void products(SparseVector query, boolean cosines, double[] out, int from) {
        Arrays.fill(out, from, from + count, 0);
        for (int entry = 0; entry < query.size(); entry++) {
            int number = numberOfKey.get(query.keys()[entry]);
            if (number != ABSENT && denseRows[number] != null) {
                Loops.ACTIVE.addScaled(query.values()[entry], denseRows[number], 0, out, from, count);
            } else if (number != ABSENT) {
                addPostings(number, query.values()[entry], out, from);
            }
        }
        if (cosines) {
            Loops.ACTIVE.divideByRoots(out, from, query.normalizer(), normalizers);
        }
    }

    private void addPostings(int number, double factor, double[] out, int from) {
        for (int place = starts[number]; place < starts[number + 1]; place++) {
            out[from + holders[place]] += factor * values[place];
        }
    }
}
