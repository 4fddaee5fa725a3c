package io.graphkin.method;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Item;
import io.graphkin.math.Vectors;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Cloud;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearestPointsTest {
    /** Each point's distance to the nearest point of the other cloud that has mass. */
    private static double[] distances(Cloud from, Cloud to) {
        return IntStream.range(0, from.size())
                .mapToDouble(i -> IntStream.range(0, to.size())
                        .filter(j -> to.masses()[j] > 0)
                        .mapToDouble(j -> Vectors.distance(from.point(i), to.point(j)))
                        .min()
                        .orElseThrow())
                .toArray();
    }

    private static double meanCube(Cloud from, Cloud to) {
        return Vectors.dot(
                Arrays.stream(distances(from, to))
                        .map(length -> Math.pow(length, 3))
                        .toArray(),
                from.masses());
    }

    /** The least of the distances within which enough mass lies. */
    private static double radius(Cloud from, Cloud to, double share) {
        double[] lengths = distances(from, to);
        return Arrays.stream(lengths)
                .filter(limit -> IntStream.range(0, lengths.length)
                                .filter(i -> lengths[i] <= limit)
                                .mapToDouble(i -> from.masses()[i])
                                .sum()
                        >= share - 1e-13)
                .min()
                .orElseThrow();
    }

    @Seeded
    void theValuesFollowTheirDefinitions(long seed) {
        Random random = Samples.random(seed);
        int dimension = 1 + random.nextInt(15);
        Cloud a = Samples.cloud(random, 1 + random.nextInt(60), dimension);
        Cloud b = Samples.cloud(random, 1 + random.nextInt(60), dimension);
        double share = seed % 2 == 0 ? 1 : random.nextDouble(0.1, 1);

        assertEquals(
                meanCube(a, b) + meanCube(b, a),
                Direct.of("chamfer", "'p':3").cost(Direct.item(a), Direct.item(b)),
                1e-10);
        assertEquals(
                Math.max(radius(a, b, share), radius(b, a, share)),
                Direct.of("hausdorff", "'quantile':" + share).value(Direct.item(a), Direct.item(b)),
                1e-12);
    }

    @Test
    void aQuantileIsReachedDespiteRounding() {
        Item hundred =
                Direct.line(IntStream.rangeClosed(1, 100).asDoubleStream().toArray());

        assertEquals(95, Direct.of("hausdorff", "'quantile':0.95").value(hundred, Direct.line(0)));
    }
}
