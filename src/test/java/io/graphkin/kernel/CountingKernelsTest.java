package io.graphkin.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.ShortestPaths;
import io.graphkin.kernel.code.PackedHadamardCodes;
import io.graphkin.kernel.code.XorRelabelling;
import io.graphkin.kernel.path.CoreNumbers;
import io.graphkin.kernel.path.GraphHopperFeatures;
import io.graphkin.kernel.path.GraphletCounter;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CountingKernelsTest {
    private static boolean joined(Matrix adjacency, int a, int b) {
        return a != b && adjacency.get(a, b) > 0;
    }

    /** For each connected set of nodes, the least adjacency string over its orders. */
    private static List<String> graphlets(Graph graph, int size) {
        Matrix adjacency = graph.undirected().adjacencyMatrix();
        List<String> shapes = new ArrayList<>();
        for (int subset = 0; subset < 1 << graph.size(); subset++) {
            int[] nodes = BitSet.valueOf(new long[] {subset}).stream().toArray();
            if (nodes.length == size
                    && Arrays.stream(new ShortestPaths(graph.undirected().inducedSubgraph(nodes)).from(0))
                            .allMatch(Double::isFinite)) {
                var forms = new TreeSet<String>();
                Samples.forEachPermutation(
                        size,
                        order -> forms.add(IntStream.range(0, size * size)
                                .mapToObj(
                                        pair -> joined(adjacency, nodes[order[pair / size]], nodes[order[pair % size]])
                                                ? "1"
                                                : "0")
                                .collect(Collectors.joining())));
                shapes.add(forms.first());
            }
        }
        return shapes;
    }

    /** Each position of each shortest path, as its length, place and label. */
    private static List<String> positions(Graph graph) {
        List<String> positions = new ArrayList<>();
        Edges edges = graph.edges();
        Matrix hops = ShortestPaths.allPairs(
                new Graph(graph.nodes(), new Edges(edges.directed(), edges.sources(), edges.targets(), null, null)),
                Execution.UNBOUNDED);
        Deque<int[]> paths = new ArrayDeque<>(IntStream.range(0, graph.size())
                .mapToObj(node -> new int[] {node})
                .toList());
        while (!paths.isEmpty()) {
            int[] path = paths.pop();
            IntStream.range(0, path.length)
                    .forEach(i -> positions.add(
                            path.length + " " + i + " " + graph.nodes().labelHash(path[i])));
            int last = path[path.length - 1];
            Arrays.stream(
                            graph.out().neighbours(),
                            graph.out().start(last),
                            graph.out().end(last))
                    .filter(next -> hops.get(path[0], next) == path.length)
                    .forEach(next -> paths.push(IntStream.concat(Arrays.stream(path), IntStream.of(next))
                            .toArray()));
        }
        return positions;
    }

    private static void assertCountsEqualPairs(
            Random random, Function<Graph, List<String>> listing, Function<Graph, SparseVector> features) {
        Graph a = Samples.graph(random, 3 + random.nextInt(6));
        for (Graph b : List.of(a, Samples.graph(random, 8))) {
            List<String> ofB = listing.apply(b);
            assertEquals(
                    listing.apply(a).stream()
                            .mapToInt(thing -> Collections.frequency(ofB, thing))
                            .sum(),
                    features.apply(a).dot(features.apply(b)));
        }
    }

    @Seeded
    void graphletsAreTheConnectedSubsets(long seed) {
        int size = 3 + (int) seed % 3;
        assertCountsEqualPairs(
                Samples.random(seed),
                graph -> graphlets(graph, size),
                graph -> new GraphletCounter(graph, size, Execution.UNBOUNDED).counts());
    }

    @Seeded
    void graphHopperWalksAllShortestPaths(long seed) {
        assertCountsEqualPairs(
                Samples.random(seed),
                CountingKernelsTest::positions,
                graph -> GraphHopperFeatures.of(graph, Execution.UNBOUNDED));
    }

    @Seeded
    void coreNumbersAreWhatPeelingLeaves(long seed) {
        Graph graph = Samples.graph(Samples.random(seed), 12);
        Matrix adjacency = graph.undirected().adjacencyMatrix();
        int[] expected = new int[12];
        for (int k = 1; k < 12; k++) {
            int least = k;
            Set<Integer> core = IntStream.range(0, 12).boxed().collect(Collectors.toSet());
            for (int round = 0; round < 12; round++) {
                core.removeIf(node -> core.stream()
                                .filter(other -> joined(adjacency, node, other))
                                .count()
                        < least);
            }
            core.forEach(node -> expected[node] = least);
        }

        assertArrayEquals(expected, CoreNumbers.of(graph));
    }

    @Test
    void wordsAreThoseOfTheHadamardCodePaper() {
        var codes = new PackedHadamardCodes(16, 3, new Labels("A", "B", "C"), 0);
        Graph figure = Samples.graph(5, 0, 1, 1, 2, 1, 3, 1, 4, 2, 4, 3, 4);

        assertArrayEquals(
                new long[] {0x0249, 0x03CF, 0x027F},
                IntStream.range(0, 3).mapToLong(row -> codes.code(row)[0]).toArray());
        assertArrayEquals(
                new long[] {0b101, 0b001, 0b101, 0b101, 0b010},
                new XorRelabelling(3, false)
                        .levels(figure, new long[] {0b011, 0b011, 0b001, 0b001, 0b100}, 1, Execution.UNBOUNDED)[1]);
    }
}
