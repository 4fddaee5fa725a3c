package io.graphkin.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HashesTest {
    @Test
    void mixingGivesThePublishedSplitMix64Sequence() {
        assertEquals(0xE220A8397B1DCDAFL, Hashes.mix(Hashes.GOLDEN_GAMMA));
        assertEquals(0x6E789E6AA1B965F4L, Hashes.mix(2 * Hashes.GOLDEN_GAMMA));
    }

    @Test
    void textIsHashedByXxh3() {
        assertEquals(0x2D06800538D394C2L, Hashes.of(""));
    }

    @Test
    void directionsAreSpreadEvenlyOverTheSphere() {
        Matrix directions = Matrix.of(IntStream.range(0, 20_000)
                .mapToObj(i -> new SeededRandom(0, i).nextDirection(3))
                .toArray(double[][]::new));
        for (int axis = 0; axis < 3; axis++) {
            // By Archimedes' theorem each coordinate is uniform on [-1, 1].
            assertEquals(0, Arrays.stream(directions.column(axis)).average().orElseThrow(), 0.02);
            assertEquals(
                    0.2,
                    Arrays.stream(directions.column(axis))
                            .map(x -> x * x * x * x)
                            .average()
                            .orElseThrow(),
                    0.01);
        }
    }
}
