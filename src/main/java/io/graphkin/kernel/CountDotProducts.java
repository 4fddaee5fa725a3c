package io.graphkin.kernel;

import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.chars.CharArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Dot products of small counts, summed in 16 bits. That reads a quarter of the memory that doubles would, and is exact
 * while the lengths of two vectors multiply to less than 2^16, since that bounds their dot product.
 */
final class CountDotProducts implements InvertedIndex.DotProducts {
    /** A key is frequent if more than one vector in this many has it. */
    private static final int FREQUENT_ONE_IN = 16;

    private static final double SQUARED_RANGE = 0x1p32;

    private final int vectorCount;
    private final double maxSquaredLength;
    private final List<char[]> denseRows = new ArrayList<>();

    /** The posting list of each rare key: its length less one, then pairs of a vector and its count of the key. */
    private final char[] lists;

    /** For each key, where its posting list starts, or the bitwise complement of the number of its dense row. */
    private final KeyDictionary locations;

    /**
     * Whether the values are counts, and small enough that a query like the vectors themselves stays within 16 bits.
     */
    static boolean isApplicable(PostingLists postings, double[] squaredLengths) {
        return squaredLengths.length <= Character.MAX_VALUE
                && areCounts(postings.values())
                && 4 * Vectors.sum(squaredLengths) * Vectors.maxAbs(squaredLengths)
                        < SQUARED_RANGE * squaredLengths.length;
    }

    private static boolean areCounts(double[] values) {
        for (double value : values) {
            if (value != (char) value) {
                return false;
            }
        }
        return true;
    }

    /** Takes over the table of keys of {@code postings}. */
    CountDotProducts(PostingLists postings, double[] squaredLengths, Execution execution) {
        vectorCount = squaredLengths.length;
        maxSquaredLength = Vectors.maxAbs(squaredLengths);
        locations = postings.dictionary();
        var packed = new CharArrayList();
        int[] locationOfNumber = new int[postings.keyCount()];
        for (int number = 0; number < locationOfNumber.length; number++) {
            locationOfNumber[number] = postings.length(number) > Math.max(16, vectorCount / FREQUENT_ONE_IN)
                    ? storeDenseRow(postings, number, execution)
                    : storePostingList(postings, number, packed);
        }
        locations.replaceAll(number -> locationOfNumber[number]);
        lists = packed.toCharArray();
    }

    private int storeDenseRow(PostingLists postings, int number, Execution execution) {
        execution.reserve(2.0 * vectorCount);
        char[] row = new char[vectorCount];
        for (int position = postings.starts()[number]; position < postings.starts()[number + 1]; position++) {
            row[postings.vectorIndices()[position]] = (char) postings.values()[position];
        }
        denseRows.add(row);
        return ~(denseRows.size() - 1);
    }

    private static int storePostingList(PostingLists postings, int number, CharArrayList packed) {
        int start = packed.size();
        packed.add((char) (postings.length(number) - 1));
        for (int position = postings.starts()[number]; position < postings.starts()[number + 1]; position++) {
            packed.add((char) postings.vectorIndices()[position]);
            packed.add((char) postings.values()[position]);
        }
        return start;
    }

    @Override
    public void write(SparseVector query, double[] out, int from) {
        int[] found = locations.find(query.keys());
        if (!areCounts(query.values()) || query.normalizer() * maxSquaredLength >= SQUARED_RANGE) {
            writeReals(query.values(), found, out, from);
            return;
        }
        char[] sums = new char[vectorCount];
        for (int entry = 0; entry < found.length; entry++) {
            int factor = (int) query.values()[entry];
            if (found[entry] >= 0) {
                addList(found[entry], factor, sums);
            } else if (found[entry] != KeyDictionary.ABSENT) {
                addRow(denseRows.get(~found[entry]), (char) factor, sums);
            }
        }
        for (int vector = 0; vector < sums.length; vector++) {
            out[from + vector] = sums[vector];
        }
    }

    /** The compiler turns this into vector instructions. */
    private static void addRow(char[] row, char factor, char[] sums) {
        for (int vector = 0; vector < sums.length; vector++) {
            sums[vector] = (char) (sums[vector] + factor * row[vector]);
        }
    }

    private void addList(int start, int factor, char[] sums) {
        for (int at = start + 1, last = at + 2 * lists[start]; at <= last; at += 2) {
            sums[lists[at]] = (char) (sums[lists[at]] + factor * lists[at + 1]);
        }
    }

    private void writeReals(double[] factors, int[] found, double[] out, int from) {
        Arrays.fill(out, from, from + vectorCount, 0);
        for (int entry = 0; entry < found.length; entry++) {
            int start = found[entry];
            if (start >= 0) {
                for (int at = start + 1; at <= start + 1 + 2 * lists[start]; at += 2) {
                    out[from + lists[at]] += factors[entry] * lists[at + 1];
                }
            } else if (start != KeyDictionary.ABSENT) {
                char[] row = denseRows.get(~start);
                for (int vector = 0; vector < vectorCount; vector++) {
                    out[from + vector] += factors[entry] * row[vector];
                }
            }
        }
    }
}
