package io.graphkin.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.kernel.wl.WeisfeilerLehman;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

class WeisfeilerLehmanTest {
    /** Every node's subtree at every level, spelled out in full. */
    private static List<String> subtrees(Graph graph, int iterations, boolean edgeLabels) {
        Labels nodeLabels = graph.nodes().labels();
        Edges edges = graph.edges();
        List<String> current = IntStream.range(0, graph.size())
                .mapToObj(node -> nodeLabels == null ? "" : nodeLabels.text(node))
                .toList();
        List<String> all = new ArrayList<>(current);
        for (int level = 1; level <= iterations; level++) {
            List<List<String>> children = current.stream()
                    .<List<String>>map(unused -> new ArrayList<>())
                    .toList();
            for (int edge = 0; edge < edges.count(); edge++) {
                int[] ends = {edges.sources()[edge], edges.targets()[edge]};
                String label =
                        edgeLabels && edges.labels() != null ? edges.labels().text(edge) : "";
                for (int way = 0; way < (graph.directed() || ends[0] == ends[1] ? 1 : 2); way++) {
                    children.get(ends[way]).add(">" + label + ":" + current.get(ends[1 - way]));
                    children.get(ends[1 - way]).add("<" + label + ":" + current.get(ends[way]));
                }
            }
            List<String> previous = current;
            current = IntStream.range(0, graph.size())
                    .mapToObj(node -> "(" + previous.get(node)
                            + children.get(node).stream().sorted().toList() + ")")
                    .toList();
            all.addAll(current);
        }
        return all;
    }

    @Seeded
    void theKernelCountsPairsOfEqualSubtrees(long seed) {
        Random random = Samples.random(seed);
        var relabelling = new WeisfeilerLehman(random.nextInt(4), random.nextBoolean());
        List<Graph> graphs = Stream.generate(() -> Samples.graph(random, 1 + random.nextInt(8)))
                .limit(4)
                .toList();
        for (Graph a : graphs) {
            for (Graph b : graphs) {
                List<String> ofB = subtrees(b, relabelling.iterations(), relabelling.edgeLabels());
                int expected = subtrees(a, relabelling.iterations(), relabelling.edgeLabels()).stream()
                        .mapToInt(tree -> Collections.frequency(ofB, tree))
                        .sum();

                assertEquals(
                        expected,
                        relabelling
                                .subtreeCounts(a, Execution.UNBOUNDED)
                                .dot(relabelling.subtreeCounts(b, Execution.UNBOUNDED)));
            }
        }
    }

    @Seeded
    void theIndexGivesThePairwiseProductsBitForBit(long seed) {
        Random random = Samples.random(seed);
        List<SparseVector> vectors = Stream.generate(() -> SparseVector.counting(random.longs(random.nextInt(30), 0, 15)
                                .map(k -> k < 5 ? k : random.nextInt(200))
                                .toArray())
                        .normalized())
                .limit(1 + random.nextInt(80))
                .toList();
        var index = new InvertedIndex(vectors, Execution.UNBOUNDED);
        double[] row = new double[vectors.size()];
        for (SparseVector query : vectors) {
            index.dotProducts(query, false, row, 0);
            assertArrayEquals(vectors.stream().mapToDouble(query::dot).toArray(), row);
        }
    }
}
