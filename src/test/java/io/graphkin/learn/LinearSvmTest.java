package io.graphkin.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

class LinearSvmTest {
    private static final int WIDTH = 4;

    private static HashedVector dense(double[] values) {
        float[] floats = new float[values.length];
        IntStream.range(0, floats.length).forEach(k -> floats[k] = (float) values[k]);
        return new HashedVector(Permutations.identity(floats.length), floats);
    }

    /** The primal objective is smooth and convex, so a small gradient shows its minimum. */
    @Seeded
    void theWeightsMinimiseThePrimalObjective(long seed) {
        Random random = Samples.random(seed);
        List<HashedVector> vectors = Stream.generate(
                        () -> dense(random.doubles(WIDTH, -1, 1).toArray()))
                .limit(60)
                .toList();
        boolean regression = seed % 2 == 0;
        double[] noisy = vectors.stream()
                .mapToDouble(vector -> vector.values()[0] + 0.5 * random.nextGaussian())
                .toArray();
        double mean = Vectors.sum(noisy) / noisy.length;
        var targets = regression
                ? new Targets(
                        List.of(),
                        Arrays.stream(noisy).map(value -> value - mean).toArray())
                : new Targets(
                        List.of("a", "b"),
                        Arrays.stream(noisy).map(value -> value > 0 ? 1 : 0).toArray());
        var learner = new Learner(Learner.Type.LINEAR, 0.5, 0, 1, 1, false);

        Predictor trained =
                new LinearSvm(vectors, WIDTH, targets).train(learner, Permutations.identity(60), Execution.UNBOUNDED);

        double[] gradient = trained.coefficients().row(0);
        double ofBias = -trained.offsets()[0];
        for (int item = 0; item < 60; item++) {
            double goal = regression ? targets.values()[item] : 2 * targets.values()[item] - 1;
            double error = trained.predict(vectors.get(item), true) - goal;
            double slope = regression
                    ? Math.signum(error) * Math.max(0, Math.abs(error) - 0.1 * Vectors.standardDeviation(noisy))
                    : error * goal < 0 ? error : 0;
            vectors.get(item).addTo(gradient, 0, 2 * learner.c() * slope);
            ofBias += 2 * learner.c() * slope;
        }
        assertThat(Vectors.norm(gradient) + Math.abs(ofBias)).isLessThan(0.1);
    }

    @Seeded
    void theAreaUnderTheCurveIsTheShareOfPairsInOrder(long seed) {
        Random random = Samples.random(seed);
        double[] classes = IntStream.range(0, 15)
                .mapToDouble(item -> item % 3 == 0 ? 1 : 0)
                .toArray();
        int[] scores = random.ints(15, 0, 5).toArray();
        double share = IntStream.range(0, 15 * 15)
                .filter(pair -> classes[pair / 15] > classes[pair % 15])
                .mapToDouble(pair -> (1 + Math.signum(scores[pair / 15] - scores[pair % 15])) / 2)
                .average()
                .orElseThrow();

        assertEquals(
                share,
                new Targets(List.of("a", "b"), classes, Score.ROC_AUC)
                        .score(Permutations.identity(15), item -> scores[item]),
                1e-15);
    }
}
