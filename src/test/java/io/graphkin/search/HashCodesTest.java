package io.graphkin.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HashCodesTest {
    @ParameterizedTest
    @CsvSource({"1, 0.3687, 3", "2, 0.6095, 700", "4, 0.8005, 1"})
    void cellsCollideAsTheFormulaSays(double width, double chance, int dimension) {
        var planes = new RandomProjections(dimension, 200_000, 0);
        double[] x = Samples.matrix(Samples.random(0), 1, dimension).values();
        double[] y = x.clone();
        y[0] += 1;
        long[] first = HashCodes.cells(planes.project(x), 1, width, 0);
        long[] second = HashCodes.cells(planes.project(y), 1, width, 0);
        assertEquals(
                chance,
                IntStream.range(0, first.length)
                                .filter(k -> first[k] == second[k])
                                .count()
                        / 2e5,
                0.004);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 20, 90, 150})
    void signsDifferInTheShareOfTheirAngle(double degrees) {
        var planes = new RandomProjections(2, 60_000, 1);
        double[] differing = new double[1];
        CodeTable.Bits.of(List.of(HashCodes.signs(planes.project(new double[] {3, 0}))))
                .distances(
                        HashCodes.signs(planes.project(
                                new double[] {Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees))})),
                        differing);
        assertEquals(degrees / 180, differing[0] / 60_000, 0.006);
    }

    @Test
    void bandsAgreeWithAPowerOfTheJaccardIndexAndStrangersAreNoCandidates() {
        IntFunction<long[]> from = first -> HashCodes.bands(
                LongStream.range(first, first + 300).map(Hashes::mix).toArray(), 8000, 2, 0);
        double[] missed = new double[2];
        CodeTable.Buckets.of(List.of(from.apply(101), from.apply(5000))).distances(from.apply(1), missed);
        assertEquals(0.25, 1 - missed[0] / 8000, 0.015);
        assertEquals(Double.POSITIVE_INFINITY, missed[1]);
    }

    @Seeded
    void storedFormsReadBackWhole(long seed) {
        Random random = Samples.random(seed);
        List<double[]> vectors = Stream.generate(() -> random.doubles(3).toArray())
                .limit(random.nextInt(80))
                .toList();
        List<EncodedSegment.Entry> entries = vectors.stream()
                .map(vector -> new EncodedSegment.Entry(
                        new ItemSummary(
                                random.nextLong(),
                                "é" + random.nextInt(),
                                Arrays.asList(null, "x", 3L, 0.5).get(random.nextInt(4)),
                                random.nextBoolean() ? null : "{}"),
                        random.nextLong(),
                        HashCodes.exact(vector)))
                .toList();
        var segment = new EncodedSegment(seed, entries, 2);
        HnswIndex graph =
                HnswIndex.build(vectors, random.longs(vectors.size()).toArray(), 4, 20, seed, Execution.UNBOUNDED);

        assertThat(EncodedSegment.of(segment.toBytes()))
                .usingRecursiveComparison()
                .isEqualTo(segment);
        assertThat(HnswIndex.of(graph.toBytes())).usingRecursiveComparison().isEqualTo(graph);
    }
}
