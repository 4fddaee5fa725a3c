package io.graphkin.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

class SorterTest {
    @Seeded
    void sortsAsAComparisonSortDoes(long seed) {
        Random random = Samples.random(seed);
        List<DoubleSupplier> spreads = List.of(
                random::nextGaussian,
                () -> random.nextInt(3),
                () -> 7,
                () -> Math.pow(10, random.nextDouble(-100, 100)) * random.nextGaussian(),
                () -> Double.MIN_VALUE * random.nextInt(100),
                () -> random.nextInt(4) + 1e-9 * random.nextGaussian(),
                () -> Double.MAX_VALUE * random.nextDouble(-1.2, 1.2));
        double[] values = DoubleStream.generate(spreads.get((int) seed % spreads.size()))
                .limit(random.nextInt(maxLength(seed)))
                .toArray();
        var sorter = new Sorter();
        double[] sorted = new double[values.length];

        sorter.sort(values, sorted);

        assertArrayEquals(Arrays.stream(values).sorted().toArray(), sorted);
        int[] stableOrder = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
        assertArrayEquals(stableOrder, sorter.order(values));
    }

    @Seeded
    void theValuesOfADivergedComputationStillGetAnOrder(long seed) {
        Random random = Samples.random(seed);
        double[] values = random.doubles(1 + random.nextInt(seed < 5 ? 10_000 : 200), -1, 1)
                .map(value -> random.nextInt(4) <= seed % 4 ? Double.NaN : value)
                .toArray();

        assertArrayEquals(
                IntStream.range(0, values.length).toArray(),
                Arrays.stream(new Sorter().order(values)).sorted().toArray());
    }

    private static int maxLength(long seed) {
        if (seed < 14) {
            return 100_000;
        }
        return seed < 28 ? 5000 : 100;
    }
}
