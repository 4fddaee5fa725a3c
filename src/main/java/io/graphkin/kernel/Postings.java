package io.graphkin.kernel;

import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;

/** The entries of some sparse vectors, regrouped by key. Keys are numbered as they first appear. */
record Postings(Long2IntOpenHashMap numberOfKey, int[] starts, int[] holders, double[] values) {
    static final int ABSENT = -1;

    static Postings of(List<SparseVector> vectors, Execution execution) {
        int entries =
                Math.toIntExact(vectors.stream().mapToLong(SparseVector::size).sum());
        execution.reserve(56.0 * entries);
        var numberOfKey = new Long2IntOpenHashMap(entries / 4);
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
        var postings = new Postings(
                numberOfKey,
                Permutations.runStarts(numbers, numberOfKey.size()),
                new int[entries],
                new double[entries]);
        int[] next = postings.starts.clone();
        entry = 0;
        for (int holder = 0; holder < vectors.size(); holder++) {
            for (double value : vectors.get(holder).values()) {
                int place = next[numbers[entry++]]++;
                postings.holders[place] = holder;
                postings.values[place] = value;
            }
        }
        return postings;
    }

    int keys() {
        return numberOfKey.size();
    }

    /** How many vectors have the key of this number. */
    int length(int number) {
        return starts[number + 1] - starts[number];
    }

    void add(int number, double factor, double[] out, int from) {
        for (int place = starts[number]; place < starts[number + 1]; place++) {
            out[from + holders[place]] += factor * values[place];
        }
    }
}
