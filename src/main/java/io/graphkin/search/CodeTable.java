package io.graphkin.search;

import io.graphkin.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The codes of some items, laid out to be compared with one more. Thread-safe. */
public sealed interface CodeTable {
    /** Writes each item's distance from {@code code} into {@code out}; infinity for an item that is no candidate. */
    void distances(long[] code, double[] out);

    /** Counts the bits that differ. {@code words} holds the codes one after another. */
    record Bits(long[] words) implements CodeTable {
        public static Bits of(List<long[]> codes) {
            return new Bits(codes.stream().flatMapToLong(Arrays::stream).toArray());
        }

        @Override
        public void distances(long[] code, double[] out) {
            for (int item = 0, from = 0; from < words.length; item++, from += code.length) {
                int differing = 0;
                for (int word = 0; word < code.length; word++) {
                    differing += Long.bitCount(code[word] ^ words[from + word]);
                }
                out[item] = differing;
            }
        }
    }

    /**
     * Counts the tables in which the keys differ; an item must share at least one.
     *
     * @param entries every key, with its item's number in place of its low bits, in ascending order
     */
    record Buckets(long[] entries, int count) implements CodeTable {
        private static final long ITEM_BITS = 0xFFFF;

        public static Buckets of(List<long[]> codes) {
            long[] entries = IntStream.range(0, codes.size())
                    .boxed()
                    .flatMapToLong(item -> Arrays.stream(codes.get(item)).map(key -> (key & ~ITEM_BITS) | item))
                    .sorted()
                    .toArray();
            return new Buckets(entries, codes.size());
        }

        @Override
        public void distances(long[] code, double[] out) {
            Arrays.fill(out, 0, count, Double.POSITIVE_INFINITY);
            for (long key : code) {
                long bucket = key & ~ITEM_BITS;
                int found = Arrays.binarySearch(entries, bucket);
                for (int at = found >= 0 ? found : -found - 1;
                        at < entries.length && (entries[at] & ~ITEM_BITS) == bucket;
                        at++) {
                    int item = (int) (entries[at] & ITEM_BITS);
                    out[item] = (out[item] > code.length ? code.length : out[item]) - 1;
                }
            }
        }
    }

    /** Measures between whole vectors. */
    record Points(List<double[]> vectors) implements CodeTable {
        public static Points of(List<long[]> codes) {
            return new Points(codes.stream().map(HashCodes::vector).toList());
        }

        @Override
        public void distances(long[] code, double[] out) {
            double[] vector = HashCodes.vector(code);
            for (int item = 0; item < vectors.size(); item++) {
                out[item] = Vectors.distance(vector, vectors.get(item));
            }
        }
    }
}
