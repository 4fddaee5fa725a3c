package io.graphkin.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.testing.Api;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkSimilaritiesTest {
    private final Api api = Api.shared();

    @Test
    void edgesOverlapByTheNamesOfTheirEnds() {
        String a = "{'graph':{'namedEdges':[['a','b'],['b','c']]%s}}";
        String b = "{'graph':{'namedEdges':[['c','b'],['c','d']]%s}}";
        assertEquals(1.0 / 3, api.value("edge-overlap", "", a.formatted(""), b.formatted("")));
        assertEquals(
                2.0 / 7,
                api.value(
                        "edge-overlap", "", a.formatted(",'edgeWeights':[1,2]"), b.formatted(",'edgeWeights':[5,1]")));
        assertEquals(
                0, api.value("edge-overlap", "", a.formatted(",'directed':true"), b.formatted(",'directed':true")));
        // The structure is that of the first pair, so only the names keep the cache from answering.
        assertEquals(
                0,
                api.value("edge-overlap", "", a.formatted(""), b.formatted("").replace("'c'", "'x'")));
    }

    /** The affinities by Jacobi's iteration on dense matrices, with isolated nodes up to the given size. */
    private static double[][] affinities(Graph graph, int size) {
        Matrix adjacency = graph.undirected().adjacencyMatrix();
        double[] degrees = IntStream.range(0, size)
                .mapToDouble(node -> node < graph.size() ? Vectors.sum(adjacency.row(node)) : 0)
                .toArray();
        double epsilon = 1 / (1 + Arrays.stream(degrees).max().orElseThrow());
        double[][] affinities = new double[size][size];
        for (int entry = 0; entry < 1500 * size * size; entry++) {
            int row = entry / size % size;
            int column = entry % size;
            double sum = row == column ? 1 : 0;
            for (int other = 0; other < graph.size() && row < graph.size(); other++) {
                sum += epsilon * adjacency.get(row, other) * affinities[other][column];
            }
            affinities[row][column] = sum / (1 + epsilon * epsilon * degrees[row]);
        }
        return affinities;
    }

    @Seeded
    void deltaConIsExactWithEnoughGroupsAndHigherWithFewer(long seed) {
        List<Graph> pair = BruteForce.pair(Samples.random(seed), 8);
        int size = Math.max(pair.get(0).size(), pair.get(1).size());
        double[][] first = affinities(pair.get(0), size);
        double[][] second = affinities(pair.get(1), size);
        double sum = IntStream.range(0, size * size)
                .mapToDouble(
                        k -> Math.pow(Math.sqrt(first[k / size][k % size]) - Math.sqrt(second[k / size][k % size]), 2))
                .sum();
        ToDoubleFunction<String> value = params -> Direct.of("deltacon", params)
                .compare(Item.of(pair.get(0)), Item.of(pair.get(1)))
                .value();

        assertEquals(1 / (1 + Math.sqrt(sum)), value.applyAsDouble(""), 1e-6);
        assertThat(value.applyAsDouble("'groups':2")).isGreaterThan(1 / (1 + Math.sqrt(sum)) - 1e-6);
    }

    private static Map<List<Long>, Double> portrait(Graph graph) {
        Map<List<Long>, Double> pairs = new HashMap<>();
        for (int source = 0; source < graph.size(); source++) {
            Set<Integer> seen = new HashSet<>(Set.of(source));
            List<Integer> shell = List.of(source);
            for (long hops = 0; !shell.isEmpty(); hops++) {
                pairs.merge(List.of(hops, (long) shell.size()), (double) shell.size(), Double::sum);
                shell = shell.stream()
                        .flatMap(node -> Arrays.stream(
                                        graph.out().neighbours(),
                                        graph.out().start(node),
                                        graph.out().end(node))
                                .boxed())
                        .filter(seen::add)
                        .toList();
            }
        }
        double total = pairs.values().stream().mapToDouble(count -> count).sum();
        pairs.replaceAll((cell, count) -> count / total);
        return pairs;
    }

    private static double entropy(Map<List<Long>, Double> shares, double scale) {
        return shares.values().stream()
                .mapToDouble(share -> -scale * share * Math.log(scale * share) / Math.log(2))
                .sum();
    }

    @Seeded
    void thePortraitDivergenceIsThatOfPlainSearches(long seed) {
        List<Graph> pair = BruteForce.pair(Samples.random(seed), seed == 0 ? 700 : 90);
        Map<List<Long>, Double> first = portrait(pair.get(0));
        Map<List<Long>, Double> second = portrait(pair.get(1));
        Map<List<Long>, Double> both = new HashMap<>(first);
        second.forEach((cell, share) -> both.merge(cell, share, Double::sum));

        assertEquals(
                entropy(both, 0.5) - (entropy(first, 1) + entropy(second, 1)) / 2,
                Direct.of("portrait-divergence", "")
                        .compare(Item.of(pair.get(0)), Item.of(pair.get(1)))
                        .value(),
                1e-12);
    }
}
