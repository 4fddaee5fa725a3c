package io.graphkin.kernel.minhash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KaryTreePatternsTest {
    /** Figure 1 of the KATH paper, numbered from 0. */
    private static final Graph FIGURE = labelled("bcab", false, 0, 1, 0, 2, 1, 2, 2, 3);

    private static Graph labelled(String labels, boolean directed, int... ends) {
        int[] sources =
                IntStream.range(0, ends.length / 2).map(e -> ends[2 * e]).toArray();
        int[] targets =
                IntStream.range(0, ends.length / 2).map(e -> ends[2 * e + 1]).toArray();
        return new Graph(
                new Nodes(labels.length(), new Labels(labels.split("")), null, null),
                new Edges(directed, sources, targets, null, null));
    }

    private static long[] naive(Graph graph, int children, int level) {
        return new KaryTreePatterns(KaryTreePatterns.Selection.NAIVE, children, 0)
                .levels(graph, level, Execution.UNBOUNDED)[level];
    }

    /** The first letter is the root. */
    private static long patternOfStar(String labels) {
        int[] ends = IntStream.range(2, 2 * labels.length())
                .map(i -> i % 2 * (i / 2))
                .toArray();
        return naive(labelled(labels, true, ends), 3, 1)[0];
    }

    @Test
    void patternsAreThoseOfThePaper() {
        Graph unfolded = labelled("bacbbcab", true, 0, 1, 0, 2, 1, 3, 1, 4, 1, 5, 2, 6, 2, 7);

        assertThat(naive(FIGURE, 3, 1))
                .containsExactly(patternOfStar("bac"), patternOfStar("cab"), patternOfStar("abbc"), patternOfStar("ba"))
                .doesNotHaveDuplicates();
        assertEquals(naive(unfolded, 3, 2)[0], naive(FIGURE, 3, 2)[0]);
        assertEquals(patternOfStar("abbc"), patternOfStar("adcbb"));
    }

    @Test
    void aLabelThatWinsAgainGivesADummy() {
        // Three draws between a and c give ac*, a*c, a** and their mirror images.
        var patterns = LongStream.range(0, 200)
                .map(seed -> new KaryTreePatterns(KaryTreePatterns.Selection.MINHASH, 3, seed)
                        .levels(FIGURE, 1, Execution.UNBOUNDED)[1][0])
                .distinct()
                .toArray();

        assertThat(patterns).hasSize(6).contains(patternOfStar("bac"), patternOfStar("ba"), patternOfStar("bc"));
    }

    @Seeded
    void withRoomForEveryNeighbourNodesAreGroupedAsByWl(long seed) {
        Graph graph = Samples.graph(Samples.random(seed), 9).undirected();
        Adjacency arcs = graph.out();
        String[] subtrees = Arrays.stream(graph.nodes().labelHashes())
                .mapToObj(Long::toString)
                .toArray(String[]::new);
        for (int level = 0; level < 2; level++) {
            String[] previous = subtrees.clone();
            Arrays.setAll(
                    subtrees,
                    node -> previous[node]
                            + Arrays.stream(arcs.neighbours(), arcs.start(node), arcs.end(node))
                                    .mapToObj(other -> previous[other])
                                    .sorted()
                                    .toList());
        }

        long[] patterns = naive(graph, arcs.neighbours().length, 2);

        assertThat(IntStream.range(0, 81))
                .allMatch(k -> subtrees[k / 9].equals(subtrees[k % 9]) == (patterns[k / 9] == patterns[k % 9]));
    }

    @Seeded
    void aUnionTakesEachValueOfItsFingerprintFromAPart(long seed) {
        long[] both = Samples.random(seed).longs(12).toArray();
        long[][] prints = Stream.of(both, Arrays.copyOf(both, 5), Arrays.copyOfRange(both, 5, 12))
                .map(set -> MinHashFeatures.of(new long[][] {set}, 300, seed, Execution.UNBOUNDED)
                        .keys())
                .toArray(long[][]::new);

        assertThat(LongStream.concat(Arrays.stream(prints[1]), Arrays.stream(prints[2]))
                        .toArray())
                .contains(prints[0]);
        // The share from the first part is its Jaccard index with the union, within five deviations.
        long fromFirst = Arrays.stream(prints[1])
                .filter(key -> Arrays.stream(prints[0]).anyMatch(k -> k == key))
                .count();
        assertEquals(5 / 12.0, fromFirst / 300.0, 0.145);
    }
}
