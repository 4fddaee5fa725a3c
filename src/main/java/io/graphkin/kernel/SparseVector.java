package io.graphkin.kernel;

import io.graphkin.math.Hashes;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.HexFormat;

/** A vector indexed by 64-bit keys, which are stored in ascending order. */
public record SparseVector(long[] keys, double[] values) {
    /** How often each key occurs. Sorts {@code occurrences} in place. */
    public static SparseVector counting(long[] occurrences) {
        return counting(occurrences, Execution.UNBOUNDED);
    }

    /** Like {@link #counting(long[])}, for keys that may number millions. */
    public static SparseVector counting(long[] occurrences, Execution execution) {
        KeySorter.sort(occurrences, execution);
        int distinct = 0;
        for (int i = 0; i < occurrences.length; i++) {
            distinct += i == 0 || occurrences[i] != occurrences[i - 1] ? 1 : 0;
        }
        var vector = new SparseVector(new long[distinct], new double[distinct]);
        for (int i = 0, entry = -1; i < occurrences.length; i++) {
            entry += i == 0 || occurrences[i] != occurrences[i - 1] ? 1 : 0;
            vector.keys[entry] = occurrences[i];
            vector.values[entry]++;
        }
        return vector;
    }

    /** How often each label occurs at each level. Equal labels at different levels are different features. */
    public static SparseVector countingLevels(long[][] levels, Execution execution) {
        long[] all = new long[Math.multiplyExact(levels.length, levels[0].length)];
        Arrays.setAll(all, i -> Hashes.pair(i / levels[0].length, levels[i / levels[0].length][i % levels[0].length]));
        return counting(all, execution);
    }

    /** The public form of a key: 16 hexadecimal digits. */
    public static String keyText(long key) {
        return HexFormat.of().toHexDigits(key);
    }

    public int size() {
        return keys.length;
    }

    /** The value at {@code key}; 0 if there is none. */
    public double get(long key) {
        int entry = Arrays.binarySearch(keys, key);
        return entry < 0 ? 0 : values[entry];
    }

    public double dot(SparseVector other) {
        double sum = 0;
        for (int i = 0, j = 0; i < keys.length && j < other.keys.length; ) {
            if (keys[i] == other.keys[j]) {
                sum += values[i++] * other.values[j++];
            } else if (keys[i] < other.keys[j]) {
                i++;
            } else {
                j++;
            }
        }
        return sum;
    }

    /** What the cosine divides by: the squared length, or 1 for the zero vector, whose cosine with anything is 0. */
    public double normalizer() {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum == 0 ? 1 : sum;
    }

    /** This vector scaled to length 1, so that dot products are cosines. */
    public SparseVector normalized() {
        return new SparseVector(keys, Vectors.divided(values, Math.sqrt(normalizer())));
    }

    /** Counts in unary, one key per unit, so that the dot product of two is the sum of their lesser counts. */
    public SparseVector unary(Execution execution) {
        long[] units = new long[(int) Vectors.sum(values)];
        for (int entry = 0, next = 0; entry < keys.length; entry++) {
            for (int unit = 0; unit < values[entry]; unit++) {
                units[next++] = Hashes.pair(keys[entry], unit);
            }
        }
        return counting(units, execution);
    }

    public long bytes() {
        return 64 + 16L * size();
    }
}
