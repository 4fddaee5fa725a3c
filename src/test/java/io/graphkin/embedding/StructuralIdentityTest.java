package io.graphkin.embedding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Random;
import java.util.stream.IntStream;

class StructuralIdentityTest {
    @Seeded
    void unscaledRowsReproduceTheSimilaritiesOfTheLandmarksEvenIfTheyRepeat(long seed) {
        Random random = Samples.random(seed);
        Matrix landmarks = StructuralIdentity.degreeHistograms(Samples.graph(random, 10), Execution.UNBOUNDED)
                .selectRows(random.ints(30, 0, 10).toArray());
        var similarities = new Matrix(
                30,
                30,
                IntStream.range(0, 900)
                        .mapToDouble(k -> Math.exp(
                                -Math.sqrt(Loops.ACTIVE.squaredDistance(landmarks.row(k / 30), landmarks.row(k % 30)))))
                        .toArray());

        Matrix rows = similarities.sparseTimes(StructuralIdentity.projection(landmarks, Execution.UNBOUNDED));

        assertArrayEquals(
                similarities.values(), rows.sparseTimes(rows.transposed()).values(), 1e-8);
    }
}
