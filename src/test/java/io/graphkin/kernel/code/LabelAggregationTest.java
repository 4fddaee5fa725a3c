package io.graphkin.kernel.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The fingerprints stand for the vectors of the Hadamard code paper, which are computed here in full. */
class LabelAggregationTest {
    private static final long[][] ONE_HOT = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    private static final long[][] SYLVESTER = {{1, 1, 1, 1}, {1, -1, 1, -1}, {1, 1, -1, -1}, {1, -1, -1, 1}};

    private static long[][] vectors(Graph graph, int[] labels, long[][] codes, int steps) {
        if (steps == 0) {
            return Arrays.stream(labels).mapToObj(label -> codes[label].clone()).toArray(long[][]::new);
        }
        long[][] previous = vectors(graph, labels, codes, steps - 1);
        Adjacency arcs = graph.out();
        return IntStream.range(0, labels.length)
                .mapToObj(node -> IntStream.range(0, 4)
                        .mapToLong(axis -> previous[node][axis]
                                + Arrays.stream(arcs.neighbours(), arcs.start(node), arcs.end(node))
                                        .mapToLong(other -> previous[other][axis])
                                        .sum())
                        .toArray())
                .toArray(long[][]::new);
    }

    @Test
    void theFullVectorsAreThoseOfThePaper() {
        Graph figure = Samples.graph(5, 0, 1, 1, 2, 1, 3, 1, 4, 2, 4, 3, 4);
        Graph cycle = Samples.graph(4, 0, 1, 1, 2, 2, 3, 3, 0);
        int[] letters = {0, 0, 1, 1, 2};
        int[] numbers = {0, 1, 2, 3};

        assertArrayEquals(new long[] {1, 2, 1, 0}, vectors(figure, letters, ONE_HOT, 1)[4]);
        assertArrayEquals(new long[] {4, 0, 2, -2}, vectors(figure, letters, SYLVESTER, 1)[4]);
        assertArrayEquals(new long[] {2, 3, 2, 2}, vectors(cycle, numbers, ONE_HOT, 2)[1]);
        assertArrayEquals(new long[] {14762, 14763, 14762, 14762}, vectors(cycle, numbers, ONE_HOT, 10)[1]);
        assertArrayEquals(new long[] {59049, -1, 1, -1}, vectors(cycle, numbers, SYLVESTER, 10)[1]);
    }

    @Seeded
    void fingerprintsAreEqualJustWhereTheVectorsAre(long seed) {
        Random random = Samples.random(seed);
        int[] labels = random.ints(8, 0, 1 + random.nextInt(4)).toArray();
        int steps = random.nextInt(11);
        var graph = new Graph(
                new Nodes(
                        8,
                        new Labels(Arrays.stream(labels)
                                .mapToObj(Integer::toString)
                                .toArray(String[]::new)),
                        null,
                        null),
                Samples.graph(8, random.ints(12, 0, 8).toArray()).edges());

        long[] prints = LabelAggregation.fingerprints(graph, steps, Execution.UNBOUNDED)[steps];

        for (long[][] codes : List.of(ONE_HOT, SYLVESTER)) {
            long[][] full = vectors(graph, labels, codes, steps);
            assertThat(IntStream.range(0, 64))
                    .allMatch(k -> Arrays.equals(full[k / 8], full[k % 8]) == (prints[k / 8] == prints[k % 8]));
        }
    }
}
