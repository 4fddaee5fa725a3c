package io.graphkin.method;

import io.graphkin.math.Matrix;
import io.graphkin.neural.tensor.ParameterStore;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What fitting found, as named matrices. A {@link Trainable} has one record component of this type. */
public record Weights(SortedMap<String, Matrix> matrices) {
    public static final Weights NONE = of(Map.of());

    public static Weights of(Map<String, Matrix> matrices) {
        return new Weights(Collections.unmodifiableSortedMap(new TreeMap<>(matrices)));
    }

    public boolean isEmpty() {
        return matrices.isEmpty();
    }

    /** An imported model may hold anything, so a missing matrix is a fault and not a bug. */
    public Matrix get(String name) {
        return ParameterStore.trained(matrices).matrix(name);
    }

    /** Throws unless the matrices have the shapes that the method needs. */
    public static void require(boolean fitting) {
        ParameterStore.require(fitting);
    }

    /** Those of the method in the parameter that {@code prefix} names, or with none those of the method itself. */
    public Weights under(String prefix) {
        Map<String, Matrix> part = new HashMap<>();
        matrices.forEach((name, matrix) -> {
            if (prefix.isEmpty() ? !name.contains("/") : name.startsWith(prefix)) {
                part.put(name.substring(prefix.length()), matrix);
            }
        });
        return of(part);
    }

    public Weights and(String prefix, Weights more) {
        Map<String, Matrix> all = new HashMap<>(matrices);
        more.matrices.forEach((name, matrix) -> all.put(prefix + name, matrix));
        return of(all);
    }
}
