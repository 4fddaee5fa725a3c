package io.graphkin.kernel;

import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import java.util.List;

/** The entries of some sparse vectors, regrouped by the numbers of their keys. */
record Postings(KeyTable numberOfKey, int[] starts, int[] holders, double[] values) {
    static Postings of(List<SparseVector> vectors, Execution execution) {
        int entries =
                Math.toIntExact(vectors.stream().mapToLong(SparseVector::size).sum());
        execution.reserve(56.0 * entries);
        int[] numbers = new int[entries];
        var numberOfKey = new KeyTable(vectors, numbers, execution);
        var postings = new Postings(
                numberOfKey,
                Permutations.runStarts(numbers, numberOfKey.size()),
                new int[entries],
                new double[entries]);
        int[] next = postings.starts.clone();
        int entry = 0;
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
