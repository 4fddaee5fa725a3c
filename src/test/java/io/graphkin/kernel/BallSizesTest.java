package io.graphkin.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.Graph;
import io.graphkin.testing.Samples;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BallSizesTest {
    /** On a cycle a ball of radius r has 2 r + 1 nodes, each with two arcs. */
    @Test
    void theEstimateIsExactOnALargeCycleAndTheBoundIsNoLower() {
        int size = 200_000;
        Graph cycle = Samples.graph(
                size, IntStream.range(0, 2 * size).map(k -> (k + 1) / 2 % size).toArray());
        double[] estimates = BallSizes.estimatedArcs(cycle, 8);
        double[] bounds = BallSizes.maxArcs(cycle, 8);

        for (int radius = 0; radius <= 8; radius++) {
            double arcs = 2.0 * (2 * radius + 1) * size;
            assertEquals(arcs, estimates[radius], 1e-6);
            assertTrue(bounds[radius] >= arcs);
        }
    }
}
