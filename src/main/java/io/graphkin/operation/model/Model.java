package io.graphkin.operation.model;

import io.graphkin.data.Item;
import io.graphkin.format.item.ItemReader;
import io.graphkin.format.item.ItemResolver;
import io.graphkin.format.item.ItemView;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.format.json.JsonOptions;
import io.graphkin.learn.Learner;
import io.graphkin.learn.Predictor;
import io.graphkin.math.Matrix;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fitted method, and perhaps a predictor with the items that it needs. It is stored and exported as one JSON
 * document, which holds numbers and items but nothing that runs.
 *
 * @param classes those of a network that predicts by itself; empty if it predicts numbers
 */
public record Model(
        String method,
        Map<String, Object> params,
        Weights weights,
        @Nullable List<Object> classes,
        @Nullable Predictor predictor,
        List<Item> support) {
    private static final int FORMAT_VERSION = 1;

    /** The stored models. */
    public interface ModelRepository {
        /** What is known of a model without reading it. */
        record Summary(String name, String hash, String method, boolean predicts, long bytes, Instant createdAt) {}

        /** Throws a fault if there is none. */
        Summary summary(String name);

        /** The document of the model with this name and hash. */
        byte[] document(String name, String hash);

        /** Stores a model. Throws if the name is taken by another. */
        Summary put(String name, Model model);

        /** Throws unless a new model may have this name. */
        void requireFree(String name);
    }

    private record PredictorView(
            String type,
            double c,
            double gamma,
            double power,
            int k,
            boolean balanced,
            boolean similarity,
            List<Object> classes,
            Matrix coefficients,
            double[] offsets) {}

    private record Document(
            int formatVersion,
            String method,
            Map<String, Object> params,
            Map<String, Matrix> weights,
            @Nullable List<Object> classes,
            @Nullable PredictorView predictor,
            List<ItemView> support) {}

    public boolean predicts() {
        return predictor != null || classes != null;
    }

    public byte[] toJson() {
        PredictorView view = null;
        if (predictor != null) {
            Learner learner = predictor.learner();
            view = new PredictorView(
                    Names.of(learner.type()),
                    learner.c(),
                    learner.gamma(),
                    learner.power(),
                    learner.k(),
                    learner.balanced(),
                    predictor.similarity(),
                    predictor.classes(),
                    predictor.coefficients(),
                    predictor.offsets());
        }
        return Json.MAPPER.writeValueAsBytes(new Document(
                FORMAT_VERSION,
                method,
                params,
                weights.matrices(),
                classes,
                view,
                support.stream().map(item -> ItemView.of(item, null)).toList()));
    }

    /** Reads a stored document, having claimed its memory. */
    public static Model of(byte[] document, Execution execution) {
        execution.reserve(3.0 * document.length);
        return JsonInput.read(new String(document, StandardCharsets.UTF_8), execution, Model::read);
    }

    public static Model read(JsonInput json) {
        var fields = new JsonOptions(new HashMap<>(), "");
        Map<String, Matrix> weights = new HashMap<>();
        List<Item> support = new ArrayList<>();
        json.object(
                List.of("formatVersion", "method", "params", "weights", "classes", "predictor", "support"), name -> {
                    switch (name) {
                        case "formatVersion" -> fields.values().put(name, json.longOrDouble());
                        case "method" -> fields.values().put(name, json.text());
                        case "classes" ->
                            fields.values()
                                    .put(
                                            name,
                                            json.list(
                                                    "classes",
                                                    () -> json.token().isNumeric()
                                                            ? json.longOrDouble()
                                                            : json.text()));
                        case "weights" -> json.fields(matrix -> weights.put(matrix, json.matrix()));
                        case "support" ->
                            support.addAll(json.list("items", () -> ItemReader.read(json, ItemResolver.NONE)));
                        default -> fields.values().put(name, json.parameters());
                    }
                });
        if (!Long.valueOf(FORMAT_VERSION).equals(fields.values().get("formatVersion"))) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "This release reads models of format " + FORMAT_VERSION + " only.",
                    "/formatVersion");
        }
        Predictor predictor = fields.values().containsKey("predictor") ? predictor(fields.inner("predictor")) : null;
        Weights.require(support.size()
                == (predictor == null ? 0 : predictor.coefficients().columns()));
        return new Model(
                fields.require("method", String.class),
                fields.inner("params").values(),
                Weights.of(weights),
                fields.values().get("classes") instanceof List<?> classes ? List.<Object>copyOf(classes) : null,
                predictor,
                support);
    }

    private static Predictor predictor(JsonOptions stored) {
        var learner = new Learner(
                stored.choice("type", Learner.Type.SVM),
                stored.require("c", Number.class).doubleValue(),
                stored.require("gamma", Number.class).doubleValue(),
                stored.numbers("power", 0.1, List.of(1.0)).get(0),
                stored.require("k", Number.class).intValue(),
                stored.flag("balanced"));
        return new Predictor(
                learner,
                stored.flag("similarity"),
                List.copyOf((List<?>) stored.require("classes", List.class)),
                stored.require("coefficients", Matrix.class),
                stored.numbers("offsets", -1e100, List.of()).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }

    /** The method with its weights. Throws if any are missing. */
    public ConfiguredMethod configure(Catalogue catalogue, MethodDescriptor.Use use) {
        ConfiguredMethod configured = catalogue.configure(method, params, use, weights);
        Weights.require(configured.unfitted().isEmpty());
        return configured;
    }
}
