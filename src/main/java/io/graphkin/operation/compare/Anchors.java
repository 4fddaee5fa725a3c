package io.graphkin.operation.compare;

import io.graphkin.data.Graph;
import io.graphkin.matching.align.NameMatching;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Pairs of nodes that the caller knows to match. A text is a node's name, and a whole number its number. */
final class Anchors {
    static final Field<List<List<Object>>> FIELD = Field.of(
            "anchors",
            json -> json.list("pairs of nodes", () -> {
                List<Object> pair = json.list(
                        "two nodes", () -> json.token().isNumeric() ? (Object) json.nonNegativeInt() : json.text());
                if (pair.size() != 2) {
                    throw json.fault(Fault.Code.INVALID_REQUEST, "An anchor is a node of a and a node of b.");
                }
                return pair;
            }));

    private Anchors() {}

    static List<int[]> of(Request request, Graph a, Graph b) {
        List<List<Object>> given = request.find(FIELD).orElse(List.of());
        int[] inA = nodes(given, 0, a);
        int[] inB = nodes(given, 1, b);
        return IntStream.range(0, given.size())
                .mapToObj(index -> new int[] {inA[index], inB[index]})
                .toList();
    }

    private static int[] nodes(List<List<Object>> anchors, int side, Graph graph) {
        Object2IntMap<String> byName = anchors.isEmpty() ? new Object2IntOpenHashMap<>() : NameMatching.numbers(graph);
        var used = new BitSet();
        int[] nodes = new int[anchors.size()];
        for (int index = 0; index < nodes.length; index++) {
            Object given = anchors.get(index).get(side);
            nodes[index] = given instanceof Integer number ? number : byName.getOrDefault(given, -1);
            String pointer = "/anchors/" + index + "/" + side;
            if (nodes[index] < 0 || nodes[index] >= graph.size()) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "The graph has no node " + Fault.quote(given.toString())
                                + "; give a name as a text, or a number from 0.",
                        pointer);
            } else if (used.get(nodes[index])) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "The node " + Fault.quote(given.toString()) + " is in two anchors.",
                        pointer);
            }
            used.set(nodes[index]);
        }
        return nodes;
    }
}
