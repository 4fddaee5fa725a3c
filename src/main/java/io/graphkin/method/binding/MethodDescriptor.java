package io.graphkin.method.binding;

import io.graphkin.method.BarycenterMethod;
import io.graphkin.method.CostMethod;
import io.graphkin.method.DecodingMethod;
import io.graphkin.method.DensityMethod;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.FittedBarycenter;
import io.graphkin.method.GenerativeMethod;
import io.graphkin.method.Include;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Trainable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the catalogue knows about one method class. */
public record MethodDescriptor(Class<?> type) {
    /** What a method's result is. */
    public enum Kind {
        DISTANCE,
        SIMILARITY,
        EMBEDDING,
        NODE_EMBEDDING,
        BARYCENTER,
        DISTRIBUTION
    }

    /** The operations that take a method, each with the interface that the method must implement. */
    public enum Use {
        COMPARE(PairMethod.class),
        MATRIX(PairMethod.class),
        FEATURES(FeatureMethod.class),
        EMBEDDINGS(EmbeddingMethod.class),
        NODE_EMBEDDINGS(NodeEmbedding.class),
        TRANSPORT(CostMethod.class),
        FLOW(PairMethod.class),
        BARYCENTER(FittedBarycenter.class, BarycenterMethod.class),
        DECODE(DecodingMethod.class),
        SAMPLE(GenerativeMethod.class),
        DENSITY(DensityMethod.class);

        private final Class<?> required;
        private final Class<?> alternative;

        Use(Class<?> required) {
            this(required, required);
        }

        Use(Class<?> required, Class<?> alternative) {
            this.required = required;
            this.alternative = alternative;
        }
    }

    public Spec spec() {
        return type.getAnnotation(Spec.class);
    }

    public String name() {
        return spec().name();
    }

    /** Each family has a package of its own. */
    public String family() {
        String folder = type.getPackageName().replaceFirst("^io\\.graphkin\\.method\\.(\\w+).*", "$1");
        return switch (folder) {
            case "embedding" -> "Embeddings and pooling";
            case "gromov" -> "Gromov-Wasserstein";
            case "kernel" -> "Graph kernels and fingerprints";
            case "matching" -> "Matching and network comparison";
            case "neural" -> "Neural networks";
            case "node" -> "Node embeddings";
            case "sliced" -> "Sliced distances";
            case "transport" -> "Transport and point sets";
            case "tree" -> "Distances on trees and bins";
            default -> "Other";
        };
    }

    public List<String> otherNames() {
        return Synonyms.otherNames(name());
    }

    public boolean suits(Use use) {
        return (use.required.isAssignableFrom(type) || use.alternative.isAssignableFrom(type))
                && (use != Use.FLOW || includes().contains(Include.GRADIENT));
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
        } else if (!suits(Use.COMPARE)) {
            return suits(Use.BARYCENTER) ? Kind.BARYCENTER : Kind.DISTRIBUTION;
        }
        return suits(Use.EMBEDDINGS) ? Kind.EMBEDDING : valueKind();
    }

    /** What the value of a comparison is: a distance or a similarity. */
    public Kind valueKind() {
        return suits(Use.FEATURES) || spec().similarity() ? Kind.SIMILARITY : Kind.DISTANCE;
    }

    /** What a comparison can return: what the method gives, and what is read off its plan. */
    public Set<Include> includes() {
        Set<Include> includes = EnumSet.noneOf(Include.class);
        includes.addAll(List.of(spec().includes()));
        if (includes.contains(Include.PLAN)) {
            includes.addAll(
                    spec().domain() == Domain.ANYWHERE
                            ? Set.of(Include.SUPPORT, Include.MAPPING)
                            : Set.of(Include.SUPPORT));
        }
        return includes;
    }

    public List<Parameter> parameters() {
        String[] defaults = spec().defaults();
        return defaults.length == 0
                ? Parameter.allOf(type)
                : Parameter.allOf(type).stream()
                        .map(parameter -> parameter.under(defaults))
                        .toList();
    }

    /** The JSON Schema of the {@code params} object. */
    public Map<String, Object> paramsSchema() {
        Map<String, Object> properties = new LinkedHashMap<>();
        parameters().forEach(parameter -> properties.put(parameter.name(), parameter.schema()));
        return new TreeMap<>(Map.of("type", "object", "additionalProperties", false, "properties", properties));
    }
}
