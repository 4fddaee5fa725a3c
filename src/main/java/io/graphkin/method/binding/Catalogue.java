package io.graphkin.method.binding;

import io.graphkin.method.Weights;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** All the methods, by name. */
public final class Catalogue {
    private final SortedMap<String, MethodDescriptor> byName = new TreeMap<>();

    public Catalogue(Collection<Class<?>> methodTypes) {
        for (Class<?> type : methodTypes) {
            var descriptor = new MethodDescriptor(type);
            if (byName.put(descriptor.name(), descriptor) != null) {
                throw new IllegalArgumentException("Two methods are named " + descriptor.name());
            }
        }
    }

    /** In order of name. */
    public List<MethodDescriptor> all() {
        return List.copyOf(byName.values());
    }

    /** The method of this name; if there is none, a fault with {@code code} that suggests one. */
    public MethodDescriptor named(String name, Fault.Code code) {
        MethodDescriptor descriptor = byName.get(name);
        if (descriptor == null && name.equals("auto")) {
            throw new Fault(
                    code,
                    "auto chooses only in compare, matrix, search, cluster, layout and evaluate; name a method here.",
                    code == Fault.Code.NOT_FOUND ? "" : "/method");
        } else if (descriptor == null) {
            throw new Fault(
                    code,
                    Names.unknown("method", name, byName.keySet(), Synonyms.ofMethod(name)),
                    code == Fault.Code.NOT_FOUND ? "" : "/method");
        }
        return descriptor;
    }

    /** Checks a request's {@code method} and {@code params}, and builds the method for one use. */
    public ConfiguredMethod configure(String name, Map<?, ?> params, MethodDescriptor.Use use, Weights weights) {
        MethodDescriptor descriptor = named(name, Fault.Code.UNKNOWN_METHOD);
        if (!descriptor.suits(use)) {
            String others = all().stream()
                    .filter(other -> other.suits(use))
                    .map(MethodDescriptor::name)
                    .collect(Collectors.joining(", "));
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    name + " does not offer " + Names.of(use) + ". These methods do: " + others + ".",
                    "/method");
        }
        try {
            return new ParameterBinder(this, params, weights).bind(descriptor);
        } catch (Fault fault) {
            throw fault.under("/params");
        }
    }

    /** The versions above 1 of a method and of the methods that its parameters name. */
    public Map<String, Integer> raisedVersions(String name, Map<?, ?> params) {
        Map<String, Integer> versions = new TreeMap<>();
        int version = named(name, Fault.Code.UNKNOWN_METHOD).spec().version();
        if (version > 1) {
            versions.put(name, version);
        }
        for (Object value : params.values()) {
            if (value instanceof Map<?, ?> inner && inner.get("method") instanceof String innerName) {
                Map<?, ?> innerParams = inner.get("params") instanceof Map<?, ?> given ? given : Map.of();
                versions.putAll(raisedVersions(innerName, innerParams));
            }
        }
        return versions;
    }
}
