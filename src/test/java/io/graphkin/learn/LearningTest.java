package io.graphkin.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LearningTest {
    private static Matrix distances(Matrix points) {
        Cloud cloud = Samples.uniform(points);
        return new PointCosts(cloud, cloud, Metric.EUCLIDEAN, 1).toMatrix(Execution.UNBOUNDED);
    }

    /** Item i lies near the corner {@code i % count} of a large polygon. */
    private static Matrix blobs(Random random, int size, int count) {
        Matrix points = Samples.matrix(random, size, 2);
        for (int i = 0; i < size; i++) {
            points.add(i, 0, 30 * Math.cos(2 * Math.PI * (i % count) / count));
            points.add(i, 1, 30 * Math.sin(2 * Math.PI * (i % count) / count));
        }
        return points;
    }

    @Seeded
    void separatedClassesAreLearntInWhateverOrderTheyCome(long seed) {
        Random random = Samples.random(seed);
        int[] names = Samples.permutation(random, 2 + random.nextInt(4));
        var targets = Targets.of(
                IntStream.range(0, 60)
                        .<Object>mapToObj(i -> "class " + names[i % names.length])
                        .toList(),
                null);
        var learner =
                new Learner(Learner.Type.values()[(int) seed % 3], 10, 0.05, 1 + seed % 2, 3, random.nextBoolean());
        var trainer = new PredictorTrainer(
                distances(blobs(random, 60, names.length)), false, targets, learner, Execution.UNBOUNDED);

        assertEquals(
                1,
                trainer.score(
                        learner,
                        IntStream.range(0, 30).toArray(),
                        IntStream.range(30, 60).toArray(),
                        Execution.UNBOUNDED));
    }

    @Test
    void aLinearMachineOnDistancesExtendsALine() {
        double[] x = {0, 1, 2, 3, 4, 5, 20};
        var targets = Targets.of(
                Arrays.stream(x).<Object>mapToObj(value -> 2 * value + 1).toList(), null);
        var learner = new Learner(Learner.Type.LINEAR, 100, 0, 1, 1, false);
        var trainer =
                new PredictorTrainer(distances(new Matrix(7, 1, x)), false, targets, learner, Execution.UNBOUNDED);

        // The flattest line within e = 0.1 sd of the targets loses e / 2.5 of slope, and so 7 e at 17.5 from the
        // centre.
        double free = 0.1 * 2 * Math.sqrt(35 / 12.0);
        assertEquals(
                7 * free, trainer.score(learner, Permutations.identity(6), new int[] {6}, Execution.UNBOUNDED), 0.02);
    }

    @Seeded
    void foldsPartitionTheItemsAndShareEachClassEvenly(long seed) {
        Random random = Samples.random(seed);
        var targets = Targets.of(
                IntStream.range(0, 53)
                        .<Object>mapToObj(i -> (long) (i < 3 ? i : random.nextInt(3)))
                        .toList(),
                null);
        int[] all = Permutations.identity(53);

        List<Split> splits = Split.stratified(all, targets, 5, new SeededRandom(seed, 0));

        assertArrayEquals(
                all,
                splits.stream()
                        .flatMapToInt(split -> Arrays.stream(split.testing()))
                        .sorted()
                        .toArray());
        for (Split split : splits) {
            assertArrayEquals(
                    all,
                    IntStream.concat(Arrays.stream(split.training()), Arrays.stream(split.testing()))
                            .sorted()
                            .toArray());
            assertArrayEquals(Vectors.divided(targets.classSizes(all), 5), targets.classSizes(split.testing()), 0.99);
        }
    }

    @Seeded
    void separatedGroupsAreFoundAtTheirCost(long seed) {
        Random random = Samples.random(seed);
        int k = 2 + random.nextInt(3);
        Matrix points = blobs(random, 12 * k, k);
        var algorithm = Clustering.Algorithm.values()[(int) seed % 3];

        Clustering found = Clustering.of(distances(points), false, algorithm, k, 10, seed, Execution.UNBOUNDED);

        assertArrayEquals(IntStream.range(0, 12 * k).map(i -> i % k).toArray(), found.clusters());
        double inertia = IntStream.range(0, 2 * k)
                .mapToDouble(part -> 12
                        * Math.pow(
                                Vectors.standardDeviation(IntStream.range(0, 12)
                                        .mapToDouble(i -> points.get(i * k + part / 2, part % 2))
                                        .toArray()),
                                2))
                .sum();
        assertTrue(algorithm != Clustering.Algorithm.K_MEANS || Math.abs(inertia - found.cost()) < 1e-9);
    }

    @Test
    void identicalItemsStillFillEveryCluster() {
        for (Clustering.Algorithm algorithm : Clustering.Algorithm.values()) {
            assertThat(Clustering.of(Matrix.zeros(5, 5), false, algorithm, 3, 2, 0, Execution.UNBOUNDED)
                            .clusters())
                    .containsOnly(0, 1, 2);
        }
    }

    @Test
    void balancedAccuracyCountsEachClassAlike() {
        Targets targets = Targets.of(List.of("a", "a", "a", "b"), null);
        int[] all = Permutations.identity(4);
        assertEquals(0.75, targets.score(all, item -> 0));
        assertEquals(0.5, targets.scoredBy(Score.BALANCED_ACCURACY).score(all, item -> 0));
        assertEquals(
                (1 / 3.0 + 1) / 2,
                targets.scoredBy(Score.BALANCED_ACCURACY).score(all, item -> item == 0 ? 0 : 1),
                1e-15);
    }
}
