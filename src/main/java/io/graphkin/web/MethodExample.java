package io.graphkin.web;

import io.graphkin.data.Content;
import io.graphkin.format.json.Json;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A request for one method that runs as it stands. */
record MethodExample(String path, Map<String, Object> body) {
    private static final List<Object> GRAPHS = List.of(Map.of("smiles", "CC(=O)O"), Map.of("smiles", "CCC(=O)N"));

    private static List<Object> points(String first, String second) {
        return Stream.of(first, second)
                .<Object>map(rows -> Map.of("points", Json.MAPPER.readTree(rows)))
                .toList();
    }

    private static List<Object> sampleItems(Spec spec) {
        Map<String, Object> onPath = Map.of("graph", Map.of("edges", new int[][] {{0, 1}, {1, 2}}));
        boolean graphs = spec.inputs()[0] == Content.Form.GRAPH;
        return switch (spec.domain()) {
            case ANYWHERE -> graphs ? GRAPHS : points("[[0,0],[1,0],[0,2]]", "[[1,1],[3,0]]");
            case MOLECULES -> GRAPHS;
            case NAMED ->
                Stream.of("cy", "di")
                        .<Object>map(last -> Map.of("graph", Map.of("namedEdges", new String[][] {
                            {"ann", "bob"}, {"bob", "cy"}, {"ann", last}
                        })))
                        .toList();
            case NODES -> GRAPHS.subList(0, 1);
            case SPHERE -> points("[[48.9,2.4],[51.5,-0.1],[41.9,12.5]]", "[[40.7,-74.0],[35.7,139.7]]");
            case CIRCLE -> points("[[0.1],[0.2],[0.5]]", "[[0.4],[0.9]]");
            case BINS ->
                Stream.of(List.of(6, 3, 1), List.of(1, 2, 7))
                        .<Object>map(masses -> {
                            Map<String, Object> item =
                                    new TreeMap<>(graphs ? onPath : Map.of("points", new int[][] {{0}, {1}, {2}}));
                            item.put("masses", masses);
                            return item;
                        })
                        .toList();
        };
    }

    private static List<Object> withTargets(List<Object> items) {
        return IntStream.range(0, items.size())
                .<Object>mapToObj(index ->
                        Json.MAPPER.<ObjectNode>valueToTree(items.get(index)).put("target", index))
                .toList();
    }

    /** Uses sample items of the method's first input, in the operation that it is mainly for. */
    static MethodExample of(MethodDescriptor method) {
        List<Object> items = sampleItems(method.spec());
        MethodDescriptor.Use use = switch (method.kind()) {
            case EMBEDDING, DISTRIBUTION -> MethodDescriptor.Use.EMBEDDINGS;
            case NODE_EMBEDDING -> MethodDescriptor.Use.NODE_EMBEDDINGS;
            case BARYCENTER -> MethodDescriptor.Use.BARYCENTER;
            default -> MethodDescriptor.Use.COMPARE;
        };
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("method", method.name());
        JsonNode params = Json.MAPPER.readTree(method.spec().example());
        if (!params.isEmpty()) {
            body.put("params", params);
        }
        if (use == MethodDescriptor.Use.COMPARE) {
            body.put("a", items.get(0));
            body.put("b", items.get(1));
        } else {
            body.put("input", Map.of("items", method.needsFitting() ? withTargets(items) : items));
        }
        if (method.needsFitting()) {
            body.put("name", method.name() + "-example");
        }
        return new MethodExample("/v1/" + (method.needsFitting() ? "models" : Names.of(use)), body);
    }
}
