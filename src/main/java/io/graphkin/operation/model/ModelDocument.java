package io.graphkin.operation.model;

import io.graphkin.data.Item;
import io.graphkin.format.file.ChunkedBytes;
import io.graphkin.format.item.ItemReader;
import io.graphkin.format.item.ItemResolver;
import io.graphkin.format.item.ItemView;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.format.json.JsonOptions;
import io.graphkin.learn.Predictor;
import io.graphkin.math.Matrix;
import io.graphkin.method.Weights;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A model as it is stored and exported: one JSON document that holds numbers and items, but nothing that runs.
 *
 * @param versions left out while every method is at version 1
 */
public record ModelDocument(
        int formatVersion,
        String method,
        Map<String, Object> params,
        @Nullable Map<String, Integer> versions,
        Map<String, Matrix> weights,
        @Nullable List<Object> classes,
        @Nullable PredictorDocument predictor,
        List<ItemView> support) {
    private static final int FORMAT_VERSION = 1;
    private static final List<String> FIELDS =
            List.of("formatVersion", "method", "params", "versions", "weights", "classes", "predictor", "support");

    /** The result stays claimed. */
    public static byte[] write(Model model, Execution execution) {
        var json = new ChunkedBytes(execution);
        Predictor predictor = model.predictor();
        Json.MAPPER.writeValue(
                json,
                new ModelDocument(
                        FORMAT_VERSION,
                        model.method(),
                        model.params(),
                        model.versions().isEmpty() ? null : model.versions(),
                        model.weights().matrices(),
                        model.classes(),
                        predictor == null ? null : PredictorDocument.of(predictor),
                        model.support().stream()
                                .map(item -> ItemView.of(item, null))
                                .toList()));
        return json.takeBytes();
    }

    /** Reads a stored document. */
    public static Model read(byte[] document, Execution execution) {
        return JsonInput.read(document, execution, ModelDocument::read);
    }

    public static Model read(JsonInput json) {
        Map<String, Object> values = new HashMap<>();
        Map<String, Integer> versions = new TreeMap<>();
        Map<String, Matrix> weights = new HashMap<>();
        List<Item> support = new ArrayList<>();
        json.object(FIELDS, name -> {
            switch (name) {
                case "formatVersion" -> values.put(name, json.longOrDouble());
                case "method" -> values.put(name, json.text());
                case "classes" -> values.put(name, json.list("classes", () -> readClass(json)));
                case "versions" -> json.fields(method -> versions.put(method, json.nonNegativeInt()));
                case "weights" -> json.fields(matrix -> weights.put(matrix, json.matrix()));
                case "support" -> support.addAll(json.list("items", () -> ItemReader.read(json, ItemResolver.NONE)));
                default -> values.put(name, json.parameters());
            }
        });
        if (!Long.valueOf(FORMAT_VERSION).equals(values.get("formatVersion"))) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "This release reads models of format " + FORMAT_VERSION + " only.",
                    "/formatVersion");
        }
        var fields = new JsonOptions(values, "");
        Predictor predictor =
                values.containsKey("predictor") ? PredictorDocument.read(fields.inner("predictor")) : null;
        boolean hashed = predictor != null && predictor.hashed();
        Weights.require(
                hashed
                        ? !support.isEmpty()
                        : support.size()
                                == (predictor == null
                                        ? 0
                                        : predictor.coefficients().columns()));
        List<Object> classes = values.get("classes") instanceof List<?> list ? List.copyOf(list) : null;
        return new Model(
                fields.require("method", String.class),
                fields.inner("params").values(),
                versions,
                Weights.of(weights),
                classes,
                predictor,
                support);
    }

    private static Object readClass(JsonInput json) {
        return json.token().isNumeric() ? json.longOrDouble() : json.text();
    }
}
