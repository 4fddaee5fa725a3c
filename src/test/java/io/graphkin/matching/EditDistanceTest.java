package io.graphkin.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.format.json.Json;
import io.graphkin.matching.edit.EditCosts;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class EditDistanceTest {
    private static final double[] COSTS = {0, 0.3, 1, 1, 2, 5, Math.PI};

    private static Graph withFeatures(Graph graph, Random random) {
        return new Graph(
                new Nodes(graph.size(), graph.nodes().labels(), Samples.matrix(random, graph.size(), 1), null),
                graph.edges());
    }

    private static String params(EditCosts costs) {
        return Json.MAPPER
                .writeValueAsString(Json.MAPPER.<ObjectNode>valueToTree(costs).without("symmetric"))
                .replaceAll("[{}]", "");
    }

    @Seeded
    void itIsTheLeastCostOfAnyMatchingAndStoppedEarlyItsBoundsHold(long seed) {
        Random random = Samples.random(seed);
        for (int round = 0; round < 6; round++) {
            List<Graph> pair = BruteForce.pair(random, 5).stream()
                    .map(graph -> withFeatures(graph, random))
                    .toList();
            Graph a = pair.get(0);
            Graph b = pair.get(1);
            double[] c = random.ints(6, 0, COSTS.length)
                    .mapToDouble(index -> COSTS[index])
                    .toArray();
            EditCosts costs = round < 2
                    ? EditCosts.UNIT
                    : new EditCosts(c[0], c[1], c[2], c[3], c[4], c[5], round == 5 ? 1.5 : 0);
            double least = BruteForce.matchings(a.size(), b.size()).stream()
                    .mapToDouble(targets -> BruteForce.editCost(a, b, targets, costs))
                    .min()
                    .orElseThrow();

            for (String effort : List.of("", ",'effort':1", ",'effort':600")) {
                Comparison found = Direct.of("edit-distance", params(costs) + effort)
                        .compare(Item.of(a), Item.of(b), Include.MATCHING);
                assertEquals(
                        BruteForce.editCost(a, b, found.details().matching().targets(), costs), found.value(), 1e-9);
                assertThat(least)
                        .isBetween(
                                found.remarks().bounds().lower() - 1e-9,
                                found.remarks().bounds().upper() + 1e-9);
                assertTrue(found.convergence().converged() || !effort.isEmpty());
            }
        }
    }

    /** Too large for brute force, but a known edit path bounds the distance, and a metric has its laws. */
    @Seeded
    void onLargerGraphsItIsAMetric(long seed) {
        Random random = Samples.random(seed);
        List<Item> graphs = Stream.generate(() ->
                        Item.of(Samples.graph(random, 7 + random.nextInt(4)).undirected()))
                .limit(3)
                .toList();
        Direct method = Direct.of("edit-distance", "");
        double[] sides = IntStream.range(0, 3)
                .mapToDouble(k ->
                        method.compare(graphs.get(k), graphs.get((k + 1) % 3)).value())
                .sorted()
                .toArray();

        assertThat(sides[2]).isLessThanOrEqualTo(sides[0] + sides[1]);
        assertEquals(
                method.compare(graphs.get(0), graphs.get(1)).value(),
                method.compare(graphs.get(1), graphs.get(0)).value());
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 120, 2000})
    void aFewDeletedEdgesAreFoundAndProvedAtAnySize(int size) {
        Random random = Samples.random(size);
        Graph whole = DiffTest.network(random, size);
        Graph less = new Graph(
                whole.nodes(),
                whole.edges()
                        .select(IntStream.range(0, whole.edges().count())
                                .filter(edge -> edge % size != 20)
                                .toArray()));
        Comparison found = Direct.of("edit-distance", "")
                .compare(Item.of(whole), Item.of(Samples.renumbered(less, Samples.permutation(random, size), random)));

        assertEquals(whole.edges().count() - less.edges().count(), found.value());
        assertTrue(found.convergence().converged());
    }

    @Test
    void theAnswerExplainsItselfAndCostsMayBeAsymmetric() {
        Api api = Api.shared();
        JsonNode answer = api.compare(
                        "edit-distance",
                        "'normalize':true",
                        "{'smiles':'CCO'}",
                        "{'smiles':'CC=O'}",
                        "'include':['edits','matching']")
                .ok();
        assertEquals(0.1, answer.get("value").asDouble());
        assertEquals("[[0,0],[1,1],[2,2]]", answer.get("matching").toString());
        assertEquals(
                "[{'op':'change','edge':[1,2],'field':'label','from':'-','to':'='}]",
                answer.get("edits").toString().replace('"', '\''));

        String matrix = "{'method':'edit-distance','params':{'nodeInsertion':5},'rows':"
                + Api.items("{'smiles':'C'}", "{'smiles':'CC'}") + "}";
        assertEquals(
                "[[0.0,6.0],[2.0,0.0]]",
                api.post("/v1/matrix", matrix).ok().get("values").toString());
    }

    @Seeded
    void anAssignmentIsTheBestOfAll(long seed) {
        Random random = Samples.random(seed);
        int rows = 1 + random.nextInt(4);
        int columns = rows + random.nextInt(3);
        double[] gains = random.ints(rows * columns, -3, 4).asDoubleStream().toArray();
        ToDoubleFunction<int[]> sum = targets -> IntStream.range(0, rows)
                .mapToDouble(row -> targets[row] < 0 ? -99 : gains[row * columns + targets[row]])
                .sum();
        var assignment = new LinearAssignment(rows, columns, new SearchBudget(1, Execution.UNBOUNDED));
        double best = assignment.solve(gains, rows, columns, Double.NEGATIVE_INFINITY);

        assertEquals(
                BruteForce.matchings(rows, columns).stream()
                        .mapToDouble(sum)
                        .max()
                        .orElseThrow(),
                best);
        assertEquals(
                best,
                sum.applyAsDouble(
                        IntStream.range(0, rows).map(assignment::columnOf).toArray()));
    }
}
