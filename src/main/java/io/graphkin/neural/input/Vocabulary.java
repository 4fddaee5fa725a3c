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
 * The categorical features that a network has an input for. Input 0 is always 1, and a feature that training did not
 * see sets no input.
 *
 * @param keys 0 and then the leading 53 bits of each feature's hash, which a double holds exactly, in ascending order
 */
public record Vocabulary(double[] keys) {
    /** Beyond this many, the rarest features are dropped. */
    private static final int MAX_FEATURES = 500;

    public static double key(long feature) {
        return (double) ((feature >>> 11) | 1);
    }

    static Vocabulary of(Stream<long[]> features) {
        Map<Double, Long> counts = new TreeMap<>();
        features.flatMapToLong(Arrays::stream).forEach(feature -> counts.merge(key(feature), 1L, Long::sum));
        DoubleStream kept = counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MAX_FEATURES)
                .mapToDouble(Map.Entry::getKey);
        return new Vocabulary(
                DoubleStream.concat(DoubleStream.of(0), kept).sorted().toArray());
    }

    /** One multi-hot row for each list of features, followed by {@code extraColumns} zeros. */
    Matrix multiHot(long[][] features, int extraColumns) {
        Matrix rows = Matrix.zeros(features.length, keys.length + extraColumns);
        for (int row = 0; row < features.length; row++) {
            rows.set(row, 0, 1);
            for (long feature : features[row]) {
                rows.set(row, Math.max(0, Arrays.binarySearch(keys, key(feature))), 1);
            }
        }
        return rows;
    }

    boolean knows(@Nullable Labels labels) {
        return labels == null
                || IntStream.range(0, labels.size()).allMatch(k -> Arrays.binarySearch(keys, key(labels.hash(k))) >= 0);
    }
}
