package io.graphkin.kernel;

import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import java.util.List;

/**
 * The posting lists of an inverted index: the entries of some sparse vectors, regrouped by key. The list of key number
 * k runs from {@code starts[k]} to just before {@code starts[k + 1]}, and gives each vector that has the key, with its
 * value there.
 */
record PostingLists(KeyDictionary dictionary, int[] starts, int[] vectorIndices, double[] values) {
    static PostingLists of(List<SparseVector> vectors, Execution execution) {
        int entries =
                Math.toIntExact(vectors.stream().mapToLong(SparseVector::size).sum());
        execution.reserve(56.0 * entries);
        int[] numbers = new int[entries];
        var numberOfKey = new KeyDictionary(vectors, numbers, execution);
        var postings = new PostingLists(
                numberOfKey,
                Permutations.runStarts(numbers, numberOfKey.size()),
                new int[entries],
                new double[entries]);
        int[] next = postings.starts.clone();
        int entry = 0;
        for (int vector = 0; vector < vectors.size(); vector++) {
            for (double value : vectors.get(vector).values()) {
                int position = next[numbers[entry++]]++;
                postings.vectorIndices[position] = vector;
                postings.values[position] = value;
            }
        }
        return postings;
    }

    int keyCount() {
        return dictionary.size();
    }

    /** How many vectors have the key of this number. */
    int length(int number) {
        return starts[number + 1] - starts[number];
    }

    /** Adds {@code factor} times a key's value in each vector v to {@code out[from + v]}. */
    void add(int number, double factor, double[] out, int from) {
        for (int position = starts[number]; position < starts[number + 1]; position++) {
            out[from + vectorIndices[position]] += factor * values[position];
        }
    }
}
