package io.graphkin.kernel;

import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.chars.CharArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Products with small counts, summed in 16 bits. That reads a quarter of the memory that doubles would, and is exact
 * while the lengths of two vectors multiply to less than 2^16, since that bounds their dot product.
 */
final class CountProducts implements InvertedIndex.Products {
    /** A key is frequent if more than one vector in this many has it. */
    private static final int FREQUENT = 16;

    private static final double SQUARED_RANGE = 0x1p32;

    private final int count;
    private final double longestSquared;
    private final List<char[]> denseRows = new ArrayList<>();

    /** For each rare key, one less than the number of its holders, and then each holder with its count. */
    private final char[] lists;

    /** Where a key's list starts, or the complement of the number of its dense row. */
    private final KeyTable places;

    /** Whether a query like the vectors themselves will stay in range. */
    static boolean suits(Postings postings, double[] squaredLengths) {
        return squaredLengths.length <= Character.MAX_VALUE
                && areCounts(postings.values())
                && 4 * Vectors.sum(squaredLengths) * Vectors.largestMagnitude(squaredLengths)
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
    CountProducts(Postings postings, double[] squaredLengths, Execution execution) {
        count = squaredLengths.length;
        longestSquared = Vectors.largestMagnitude(squaredLengths);
        places = postings.numberOfKey();
        var packed = new CharArrayList();
        int[] placeOfNumber = new int[postings.keys()];
        for (int number = 0; number < placeOfNumber.length; number++) {
            placeOfNumber[number] = postings.length(number) > Math.max(16, count / FREQUENT)
                    ? keepDense(postings, number, execution)
                    : keepListed(postings, number, packed);
        }
        places.replaceAll(number -> placeOfNumber[number]);
        lists = packed.toCharArray();
    }

    private int keepDense(Postings postings, int number, Execution execution) {
        execution.reserve(2.0 * count);
        char[] row = new char[count];
        for (int place = postings.starts()[number]; place < postings.starts()[number + 1]; place++) {
            row[postings.holders()[place]] = (char) postings.values()[place];
        }
        denseRows.add(row);
        return ~(denseRows.size() - 1);
    }

    private static int keepListed(Postings postings, int number, CharArrayList packed) {
        int start = packed.size();
        packed.add((char) (postings.length(number) - 1));
        for (int place = postings.starts()[number]; place < postings.starts()[number + 1]; place++) {
            packed.add((char) postings.holders()[place]);
            packed.add((char) postings.values()[place]);
        }
        return start;
    }

    @Override
    public void write(SparseVector query, double[] out, int from) {
        int[] found = places.find(query.keys());
        if (!areCounts(query.values()) || query.normalizer() * longestSquared >= SQUARED_RANGE) {
            writeReals(query.values(), found, out, from);
            return;
        }
        char[] sums = new char[count];
        for (int entry = 0; entry < found.length; entry++) {
            int factor = (int) query.values()[entry];
            if (found[entry] >= 0) {
                addList(found[entry], factor, sums);
            } else if (found[entry] != KeyTable.ABSENT) {
                addRow(denseRows.get(~found[entry]), (char) factor, sums);
            }
        }
        for (int holder = 0; holder < sums.length; holder++) {
            out[from + holder] = sums[holder];
        }
    }

    /** The compiler turns this into vector instructions. */
    private static void addRow(char[] row, char factor, char[] sums) {
        for (int holder = 0; holder < sums.length; holder++) {
            sums[holder] = (char) (sums[holder] + factor * row[holder]);
        }
    }

    private void addList(int start, int factor, char[] sums) {
        for (int at = start + 1, last = at + 2 * lists[start]; at <= last; at += 2) {
            sums[lists[at]] = (char) (sums[lists[at]] + factor * lists[at + 1]);
        }
    }

    private void writeReals(double[] factors, int[] found, double[] out, int from) {
        Arrays.fill(out, from, from + count, 0);
        for (int entry = 0; entry < found.length; entry++) {
            int start = found[entry];
            if (start >= 0) {
                for (int at = start + 1; at <= start + 1 + 2 * lists[start]; at += 2) {
                    out[from + lists[at]] += factors[entry] * lists[at + 1];
                }
            } else if (start != KeyTable.ABSENT) {
                char[] row = denseRows.get(~start);
                for (int holder = 0; holder < count; holder++) {
                    out[from + holder] += factors[entry] * row[holder];
                }
            }
        }
    }
}
