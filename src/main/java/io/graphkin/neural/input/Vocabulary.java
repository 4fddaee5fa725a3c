package io.graphkin.neural.input;

import io.graphkin.data.Labels;
import io.graphkin.math.Matrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The traits that a network has an input for. Input 0 is always 1, and a trait that training did not see sets none.
 *
 * @param keys 0 and then the traits' leading 53 bits, which a double holds exactly, in ascending order
 */
public record Vocabulary(double[] keys) {
    /** Beyond this many, the rarest traits are dropped. */
    private static final int MOST = 500;

    public static double key(long trait) {
        return (double) ((trait >>> 11) | 1);
    }

    static Vocabulary of(Stream<long[]> traits) {
        Map<Double, Long> counts = new TreeMap<>();
        traits.flatMapToLong(Arrays::stream).forEach(trait -> counts.merge(key(trait), 1L, Long::sum));
        DoubleStream kept = counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MOST)
                .mapToDouble(Map.Entry::getKey);
        return new Vocabulary(
                DoubleStream.concat(DoubleStream.of(0), kept).sorted().toArray());
    }

    /** One row for each list of traits, with {@code spare} columns of 0 at the end. */
    Matrix indicators(long[][] traits, int spare) {
        Matrix rows = Matrix.zeros(traits.length, keys.length + spare);
        for (int row = 0; row < traits.length; row++) {
            rows.set(row, 0, 1);
            for (long trait : traits[row]) {
                rows.set(row, Math.max(0, Arrays.binarySearch(keys, key(trait))), 1);
            }
        }
        return rows;
    }

    boolean knows(@Nullable Labels labels) {
        return labels == null
                || IntStream.range(0, labels.size()).allMatch(k -> Arrays.binarySearch(keys, key(labels.hash(k))) >= 0);
    }
}
