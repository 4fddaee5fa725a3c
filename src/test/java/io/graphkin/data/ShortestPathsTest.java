package io.graphkin.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.Random;

class ShortestPathsTest {
    @Seeded
    void lengthsAreThoseOfFloydAndWarshall(long seed) {
        Random random = Samples.random(seed);
        Graph graph = Samples.graph(random, 1 + random.nextInt(80));
        int n = graph.size();
        Matrix expected = Matrix.zeros(n, n);
        Arrays.setAll(expected.values(), flat -> flat / n == flat % n ? 0 : Double.POSITIVE_INFINITY);
        for (int edge = 0; edge < graph.edges().count(); edge++) {
            int from = graph.edges().sources()[edge];
            int to = graph.edges().targets()[edge];
            expected.set(
                    from, to, Math.min(expected.get(from, to), graph.edges().weight(edge)));
            expected.set(to, from, expected.get(graph.directed() ? to : from, graph.directed() ? from : to));
        }
        for (int via = 0; via < n; via++) {
            for (int flat = 0; flat < n * n; flat++) {
                expected.values()[flat] =
                        Math.min(expected.values()[flat], expected.get(flat / n, via) + expected.get(via, flat % n));
            }
        }

        assertArrayEquals(
                expected.values(),
                ShortestPaths.allPairs(graph, Execution.UNBOUNDED).values());
    }
}
