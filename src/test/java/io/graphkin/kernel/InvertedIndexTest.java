package io.graphkin.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.math.Hashes;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvertedIndexTest {
    /** Low keys are frequent. Of the three scales, one fits 16 bits, one overflows them, and one is no count. */
    private static SparseVector vector(Random random, int scale) {
        SparseVector counts = SparseVector.counting(LongStream.generate(() -> random.nextInt(1 + random.nextInt(400)))
                .limit(random.nextInt(60))
                .toArray());
        return new SparseVector(counts.keys(), Vectors.scaled(counts.values(), new double[] {3, 4000, 0.1}[scale]));
    }

    @Seeded
    void productsEqualDotProductsBitForBit(long seed) {
        Random random = Samples.random(seed);
        List<SparseVector> vectors = Stream.generate(() -> vector(random, (int) (seed % 3)))
                .limit(1 + random.nextInt(200))
                .toList();
        var index = new InvertedIndex(vectors, Execution.UNBOUNDED);
        for (int scale = 0; scale < 3; scale++) {
            SparseVector query = vector(random, scale);
            double[] out = Vectors.filled(vectors.size() + 1, 7);
            index.dotProducts(query, false, out, 1);
            assertArrayEquals(
                    DoubleStream.concat(DoubleStream.of(7), vectors.stream().mapToDouble(query::dot))
                            .toArray(),
                    out);
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "true, 0.1", "false, 1"})
    void soDoThoseOfAnIndexBuiltInParts(boolean hashed, double scale) {
        Random random = Samples.random(0);
        List<SparseVector> vectors = Stream.generate(() ->
                        SparseVector.counting(LongStream.generate(() -> random.nextInt(1 + random.nextInt(50_000)))
                                .map(key -> hashed ? Hashes.mix(key) : key)
                                .limit(random.nextInt(2000))
                                .toArray()))
                .map(counts -> new SparseVector(counts.keys(), Vectors.scaled(counts.values(), scale)))
                .limit(220)
                .toList();
        var index = new InvertedIndex(vectors.subList(0, 210), Execution.UNBOUNDED);

        for (SparseVector query : vectors.subList(200, 220)) {
            double[] out = new double[210];
            index.dotProducts(query, false, out, 0);
            assertArrayEquals(
                    vectors.stream().limit(210).mapToDouble(query::dot).toArray(), out);
        }
    }
}
