package io.graphkin.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Nodes;
import io.graphkin.testing.Api;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class DiffTest {
    private final Api api = Api.shared();

    /** By preferential attachment, with three edges for each new node. */
    static Graph network(Random random, int size) {
        List<Integer> ends = new ArrayList<>(List.of(0, 1, 1, 2, 2, 3, 3, 0));
        for (int node = 4; node < size; node++) {
            for (int other : Stream.generate(() -> ends.get(random.nextInt(ends.size())))
                    .distinct()
                    .limit(3)
                    .toList()) {
                ends.addAll(List.of(node, other));
            }
        }
        return Samples.graph(size, ends.stream().mapToInt(end -> end).toArray());
    }

    private JsonNode diff(String a, String b, String more) {
        return api.post("/v1/diff", "{'a':" + a + ",'b':" + b + more + "}").ok();
    }

    private static List<Object> edge(int from, int to, String label, double weight, boolean directed) {
        return directed || from <= to ? List.of(from, to, label, weight) : List.of(to, from, label, weight);
    }

    private static List<List<Object>> edges(Graph graph, IntUnaryOperator numbers) {
        Edges edges = graph.edges();
        return IntStream.range(0, edges.count())
                .mapToObj(k -> edge(
                        numbers.applyAsInt(edges.sources()[k]),
                        numbers.applyAsInt(edges.targets()[k]),
                        edges.labels() == null ? "" : edges.labels().text(k),
                        edges.weight(k),
                        graph.directed()))
                .collect(Collectors.toList());
    }

    /** The graph is edited in the numbering of b, where a deleted node of a gets a number of its own. */
    @Seeded
    void applyingTheEditsToAGivesB(long seed) {
        List<Graph> pair = BruteForce.pair(Samples.random(seed), 8);
        Graph a = pair.get(0);
        Graph b = pair.get(1);
        JsonNode answer = diff(Api.item(a), Api.item(b), seed % 2 == 0 ? "" : ",'match':'name'");
        int[] numbers = IntStream.range(100, 100 + a.size()).toArray();
        answer.get("matching")
                .forEach(match -> numbers[match.get(0).asInt()] = match.get(1).asInt());
        Map<Integer, String> nodes = new HashMap<>();
        IntStream.range(0, a.size()).forEach(node -> nodes.put(numbers[node], BruteForce.label(a, node)));
        List<List<Object>> edges = edges(a, node -> numbers[node]);

        for (JsonNode edit : answer.get("edits")) {
            String op = edit.get("op").asString();
            IntUnaryOperator number = node -> op.equals("insert") ? node : numbers[node];
            if (edit.has("node")) {
                int node = number.applyAsInt(edit.get("node").asInt());
                assertEquals(
                        op.equals("insert") ? null : edit.path("from").asString(""),
                        op.equals("delete")
                                ? nodes.remove(node)
                                : nodes.put(node, edit.path("to").asString("")));
                continue;
            }
            int from = number.applyAsInt(edit.at("/edge/0").asInt());
            int to = number.applyAsInt(edit.at("/edge/1").asInt());
            Function<String, List<Object>> side =
                    name -> edit.path("field").asString("").equals("weight")
                            ? edge(
                                    from,
                                    to,
                                    edit.path("label").asString(""),
                                    edit.get(name).asDouble(),
                                    a.directed())
                            : edge(
                                    from,
                                    to,
                                    edit.path(name).asString(""),
                                    edit.path("weight").asDouble(1),
                                    a.directed());
            assertTrue(op.equals("insert") || edges.remove(side.apply("from")), edit::toString);
            if (!op.equals("delete")) {
                edges.add(side.apply("to"));
            }
        }

        assertEquals(
                IntStream.range(0, b.size())
                        .boxed()
                        .collect(Collectors.toMap(node -> node, node -> BruteForce.label(b, node))),
                nodes);
        assertThat(edges).containsExactlyInAnyOrderElementsOf(edges(b, node -> node));
    }

    @Test
    void namedNetworksAreComparedByName() {
        JsonNode answer = diff(
                "{'graph':{'namedEdges':[['ann','bob'],['bob','cy'],['cy','di']],'edgeWeights':[1,2,1]}}",
                "{'graph':{'namedEdges':[['cy','bob'],['bob','ann'],['ann','eve']],'edgeWeights':[5,1,1]}}",
                "");

        assertEquals("name", answer.get("match").asString());
        assertEquals(2.0 / 3, answer.get("edgesKept").asDouble(), 1e-15);
        assertEquals(
                "{'nodesInserted':1,'nodesDeleted':1,'nodesChanged':0,'edgesInserted':1,'edgesDeleted':1,'edgesChanged':1}",
                answer.get("counts").toString().replace('"', '\''));
        assertThat(answer.get("edits").toString().replace('"', '\''))
                .contains(
                        "{'op':'delete','node':'di'}",
                        "{'op':'change','edge':['bob','cy'],'field':'weight','from':2.0,'to':5.0}");
    }

    @Test
    void anchorsHoldEvenWhereTheyCostEdits() {
        String a = "{'graph':{'namedEdges':[['a','b'],['b','c']]}}";
        String b = "{'graph':{'namedEdges':[['x','y'],['y','z']]}}";
        assertTrue(diff(a, b, "").get("edits").isEmpty());
        assertEquals(
                "[['a','z'],['b','y'],['c','x']]",
                diff(a, b, ",'anchors':[['a','z']]")
                        .get("matchedNames")
                        .toString()
                        .replace('"', '\''));
        assertEquals(2, diff(a, b, ",'anchors':[[0,'y']]").get("edits").size());
        api.post("/v1/diff", "{'a':" + a + ",'b':" + b + ",'anchors':[['a','q']]}")
                .isProblem(422, "invalid-request", "/anchors/0/1", "no node");
        api.post("/v1/diff", "{'a':" + a + ",'b':{'points':[0]}}").isProblem(422, "unsuitable-item", "/b", "graphs");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aShuffledNetworkThatLostSomeNodesIsMatchedBack(boolean directed) {
        Random random = Samples.random(4);
        Edges edges = network(random, 1500).edges();
        var whole = new Graph(
                Nodes.withoutAttributes(1500), new Edges(directed, edges.sources(), edges.targets(), null, null));
        int[] kept = Arrays.stream(Samples.permutation(random, 1500))
                .filter(node -> node < 50 || node % 20 != 0)
                .toArray();
        JsonNode answer = diff(Api.item(whole), Api.item(whole.inducedSubgraph(kept)), "");

        assertThat(answer.get("matching")
                        .valueStream()
                        .filter(pair -> kept[pair.get(1).asInt()] == pair.get(0).asInt())
                        .count())
                .isGreaterThan(1350);
        assertEquals(1500 - kept.length, answer.at("/counts/nodesDeleted").asInt());
    }
}
