package io.graphkin.method.binding;

import io.graphkin.data.Labels;
import io.graphkin.math.Matrix;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.Weights;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.graphkin.transport.tree.RootedTree;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One parameter of a method: its schema, and the checking of a value against it. */
public record Parameter(String name, Class<?> type, Param rules, String orElse) {
    /** The types of parameter that name another method, with the use that it must suit. */
    private static final Map<Class<?>, MethodDescriptor.Use> INNER_USES = Map.of(
            NodeEmbedding.class,
            MethodDescriptor.Use.NODE_EMBEDDINGS,
            FeatureMethod.class,
            MethodDescriptor.Use.FEATURES,
            EmbeddingMethod.class,
            MethodDescriptor.Use.EMBEDDINGS,
            DifferentiableDistance.class,
            MethodDescriptor.Use.FLOW);

    private static final ClassValue<List<Parameter>> OF_RECORD = new ClassValue<>() {
        @Override
        protected List<Parameter> computeValue(Class<?> record) {
            return Arrays.stream(record.getRecordComponents())
                    .flatMap(Parameter::declaredBy)
                    .toList();
        }
    };

    /** The parameters of a record and of the records inside it, in order. */
    static List<Parameter> allOf(Class<?> record) {
        return OF_RECORD.get(record);
    }

    private static Stream<Parameter> declaredBy(RecordComponent component) {
        Param rules = component.getAnnotation(Param.class);
        if (rules != null) {
            return Stream.of(new Parameter(component.getName(), component.getType(), rules, rules.orElse()));
        }
        boolean isGroup = component.getType().isRecord() && component.getType() != Weights.class;
        return isGroup ? allOf(component.getType()).stream() : Stream.empty();
    }

    /** With its default taken from {@code defaults}, if that is among these {@code name=value} pairs. */
    Parameter under(String[] defaults) {
        for (String pair : defaults) {
            if (pair.startsWith(name + "=")) {
                return new Parameter(name, type, rules, pair.substring(name.length() + 1));
            }
        }
        return this;
    }

    /** The JSON type. */
    public String jsonType() {
        if (type == int.class || type == Integer.class || type == long.class || type == Long.class) {
            return "integer";
        } else if (type == double.class || type == Double.class) {
            return "number";
        } else if (type == boolean.class) {
            return "boolean";
        } else if (type.isEnum()) {
            return "string";
        }
        return isRows() || type == Labels.class || type == double[].class ? "array" : "object";
    }

    private boolean isRows() {
        return type == Matrix.class || type == RootedTree.class;
    }

    /** What the method is used for, if this parameter names one. */
    MethodDescriptor.@Nullable Use innerUse() {
        return INNER_USES.get(type);
    }

    /** The default as a JSON value. */
    public @Nullable Object defaultValue() {
        String text = orElse;
        if (text.isEmpty()) {
            return null;
        }
        return switch (jsonType()) {
            case "integer" -> Long.valueOf(text);
            case "number" -> Double.valueOf(text);
            case "boolean" -> Boolean.valueOf(text);
            default -> text;
        };
    }

    Map<String, Object> schema() {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("type", jsonType());
        schema.put("description", rules.doc());
        schema.computeIfAbsent("default", key -> defaultValue());
        if (Double.isFinite(rules.min())) {
            schema.put("minimum", bound(rules.min()));
        }
        if (Double.isFinite(rules.max())) {
            schema.put("maximum", bound(rules.max()));
        }
        if (type.isEnum()) {
            schema.put("enum", Names.ofAll(type));
        } else if (type == double[].class) {
            schema.put("items", Map.of("type", "number"));
        } else if (isRows()) {
            schema.put("items", new TreeMap<>(Map.of("type", "array", "items", Map.of("type", "number"))));
        } else if (type == Labels.class) {
            schema.put("items", Map.of("type", List.of("string", "integer")));
        } else if (innerUse() != null) {
            schema.put("required", List.of("method"));
            schema.put(
                    "properties",
                    new TreeMap<>(Map.of("method", Map.of("type", "string"), "params", Map.of("type", "object"))));
        }
        return schema;
    }

    private static Object bound(double value) {
        return value == (int) value ? (Object) (int) value : (Object) value;
    }

    /** Checks a JSON value of any type but an object, and gives it the Java type of the record component. */
    Object convert(Object value) {
        if (type.isEnum() && value instanceof String text) {
            return Names.parse(type, name, text, Fault.Code.INVALID_PARAMETER);
        } else if ((type == boolean.class && value instanceof Boolean)
                || (type == Matrix.class && value instanceof Matrix)) {
            return value;
        } else if (type == RootedTree.class && value instanceof Matrix edges) {
            return RootedTree.of(edges);
        } else if (type == double[].class
                && value instanceof List<?> list
                && !list.isEmpty()
                && list.stream().allMatch(Number.class::isInstance)) {
            return list.stream()
                    .mapToDouble(number -> ((Number) number).doubleValue() + 0.0)
                    .toArray();
        } else if (type == Labels.class
                && value instanceof List<?> list
                && list.stream().allMatch(label -> label instanceof String || label instanceof Long)) {
            return Labels.of(list.stream().map(String::valueOf).toList());
        } else if (value instanceof Number number && jsonType().equals("number")) {
            return inRange(number).doubleValue() + 0.0;
        } else if (value instanceof Number number && jsonType().equals("integer") && isWhole(inRange(number))) {
            return type == long.class || type == Long.class ? (Object) number.longValue() : (Object) number.intValue();
        }
        throw invalid(
                switch (jsonType()) {
                    case "integer" -> "a whole number";
                    case "boolean" -> "true or false";
                    case "string" -> "one of " + String.join(", ", Names.ofAll(type));
                    case "array" -> "a list of " + elements();
                    case "object" -> "an object with a method and, optionally, its params";
                    default -> "a number";
                });
    }

    private String elements() {
        if (isRows()) {
            return "rows of numbers";
        }
        return type == Labels.class ? "labels" : "numbers";
    }

    private static boolean isWhole(Number number) {
        return !(number instanceof Double real) || (real == Math.rint(real) && Math.abs(real) <= 0x1p53);
    }

    private Number inRange(Number number) {
        if (number.doubleValue() < rules.min()) {
            throw invalid("at least " + bound(rules.min()) + ", not " + number);
        } else if (number.doubleValue() > rules.max()) {
            throw invalid("at most " + bound(rules.max()) + ", not " + number);
        }
        return number;
    }

    private Fault invalid(String expected) {
        return new Fault(Fault.Code.INVALID_PARAMETER, name + " must be " + expected + ".");
    }
}
