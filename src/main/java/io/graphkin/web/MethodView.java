package io.graphkin.web;

import io.graphkin.data.Content;
import io.graphkin.method.Descriptor;
import io.graphkin.method.Spec;
import io.graphkin.support.Names;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A method as the catalogue's routes show it. */
record MethodView(
        String name,
        String summary,
        String description,
        String kind,
        List<String> inputs,
        List<String> operations,
        List<String> includes,
        boolean symmetric,
        boolean upperBound,
        boolean needsFitting,
        Map<String, Object> paramsSchema,
        String reference,
        Example example) {
    /** A request that runs as it stands. */
    record Example(String path, Map<String, Object> body) {}

    private static final List<Object> GRAPHS = List.of(Map.of("smiles", "CC(=O)O"), Map.of("smiles", "CCC(=O)N"));

    private static final List<Object> POINTS = List.of(
            Map.of("points", new int[][] {{0, 0}, {1, 0}, {0, 2}}), Map.of("points", new int[][] {{1, 1}, {3, 0}}));

    static MethodView of(Descriptor method) {
        Spec spec = method.spec();
        return new MethodView(
                spec.name(),
                spec.summary(),
                spec.description(),
                Names.of(method.kind()),
                Arrays.stream(spec.inputs()).map(Names::of).toList(),
                method.uses().stream().map(Names::of).toList(),
                Arrays.stream(spec.includes()).map(Names::of).toList(),
                spec.symmetric(),
                spec.upperBound(),
                method.needsFitting(),
                method.paramsSchema(),
                spec.reference(),
                example(method));
    }

    /** Uses stock items of the method's first input, in the operation that it is mainly for. */
    private static Example example(Descriptor method) {
        List<Object> items = method.spec().inputs()[0] == Content.Form.GRAPH ? GRAPHS : POINTS;
        Descriptor.Use use = switch (method.kind()) {
            case EMBEDDING -> Descriptor.Use.EMBEDDINGS;
            case NODE_EMBEDDING -> Descriptor.Use.NODE_EMBEDDINGS;
            default -> Descriptor.Use.COMPARE;
        };
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("method", method.name());
        if (use == Descriptor.Use.COMPARE) {
            body.put("a", items.get(0));
            body.put("b", items.get(1));
        } else {
            body.put("input", Map.of("items", items));
        }
        if (method.needsFitting()) {
            body.put("name", method.name() + "-example");
        }
        return new Example("/v1/" + (method.needsFitting() ? "models" : Names.of(use)), body);
    }
}
