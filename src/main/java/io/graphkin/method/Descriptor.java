package io.graphkin.method;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the catalogue knows about one method class. */
public record Descriptor(Class<?> type) {
    /** What a method's result is. */
    public enum Kind {
        DISTANCE,
        SIMILARITY,
        EMBEDDING,
        NODE_EMBEDDING
    }

    /** The operations that take a method, each with the interface that the method must implement. */
    public enum Use {
        COMPARE(PairMethod.class),
        MATRIX(PairMethod.class),
        FEATURES(FeatureMethod.class),
        EMBEDDINGS(EmbeddingMethod.class),
        NODE_EMBEDDINGS(NodeEmbedding.class),
        TRANSPORT(CostMethod.class),
        BARYCENTER(Averaging.class);

        private final Class<?> required;

        Use(Class<?> required) {
            this.required = required;
        }
    }

    public Spec spec() {
        return type.getAnnotation(Spec.class);
    }

    public String name() {
        return spec().name();
    }

    public boolean suits(Use use) {
        return use.required.isAssignableFrom(type);
    }

    public List<Use> uses() {
        return Arrays.stream(Use.values()).filter(this::suits).toList();
    }

    /** Whether it can be used only through a model. */
    public boolean needsFitting() {
        return Trainable.class.isAssignableFrom(type);
    }

    public Kind kind() {
        if (suits(Use.NODE_EMBEDDINGS)) {
            return Kind.NODE_EMBEDDING;
        }
        return suits(Use.EMBEDDINGS) ? Kind.EMBEDDING : valueKind();
    }

    /** What the value of a comparison is: a distance or a similarity. */
    public Kind valueKind() {
        return suits(Use.FEATURES) || spec().similarity() ? Kind.SIMILARITY : Kind.DISTANCE;
    }

    public List<Parameter> parameters() {
        return Parameter.allOf(type);
    }

    /** The JSON Schema of the {@code params} object. */
    public Map<String, Object> paramsSchema() {
        Map<String, Object> properties = new LinkedHashMap<>();
        parameters().forEach(parameter -> properties.put(parameter.name(), parameter.schema()));
        return new TreeMap<>(Map.of("type", "object", "additionalProperties", false, "properties", properties));
    }
}
