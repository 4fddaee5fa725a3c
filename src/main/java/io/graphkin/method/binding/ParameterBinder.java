package io.graphkin.method.binding;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.ContentHash;
import io.graphkin.data.Labels;
import io.graphkin.method.Method;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Trainable;
import io.graphkin.method.Weights;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.graphkin.transport.tree.RootedTree;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Builds one method's record from the {@code params} of a request. */
final class ParameterBinder {
    private final Catalogue catalogue;
    private final Map<?, ?> given;
    private final Weights weights;
    private final List<ConfiguredMethod.UnfittedMethod> unfitted = new ArrayList<>();
    private final Map<String, Object> arguments = new HashMap<>();
    private final Map<String, Object> resolved = new LinkedHashMap<>();
    private final List<ContentHash> innerKeys = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    ParameterBinder(Catalogue catalogue, Map<?, ?> given, Weights weights) {
        this.weights = weights;
        this.catalogue = catalogue;
        this.given = given;
    }

    ConfiguredMethod bind(MethodDescriptor descriptor) {
        rejectUnknown(
                given,
                "parameter",
                descriptor.parameters().stream().map(Parameter::name).toList());
        for (Parameter parameter : descriptor.parameters()) {
            Object sent = given.get(parameter.name());
            Object value = sent != null ? sent : parameter.defaultValue();
            try {
                if (value != null) {
                    bind(parameter, value);
                }
            } catch (Fault fault) {
                throw fault.under("/" + parameter.name());
            }
        }
        var method = (Method<?>) construct(descriptor.type());
        resolved.putAll(method.derivedParams());
        warnings.addAll(method.warnings());
        for (String name : new TreeSet<>(method.unusedParams())) {
            resolved.remove(name);
            if (given.get(name) != null) {
                warnings.add("With the other parameters of " + descriptor.name() + " as they are, " + name
                        + " means nothing and was ignored.");
            }
        }
        Map<String, Object> inOrder = new LinkedHashMap<>();
        descriptor.parameters().forEach(parameter -> inOrder.computeIfAbsent(parameter.name(), resolved::get));
        if (method instanceof Trainable trainable && weights.under("").isEmpty()) {
            unfitted.add(new ConfiguredMethod.UnfittedMethod("", trainable));
        }
        ContentHash key = ConfiguredMethod.key(descriptor, inOrder, weights.under(""), innerKeys);
        return new ConfiguredMethod(
                descriptor,
                method,
                Collections.unmodifiableMap(inOrder),
                key,
                List.copyOf(unfitted),
                List.copyOf(warnings),
                null);
    }

    private static void rejectUnknown(Map<?, ?> object, String what, List<String> known) {
        for (Object key : object.keySet()) {
            if (!known.contains(key.toString())) {
                throw new Fault(
                        Fault.Code.INVALID_PARAMETER,
                        Names.unknown(what, key.toString(), known, Synonyms.ofParameter(key.toString())),
                        Fault.pointerTo(key.toString()));
            }
        }
    }

    private void bind(Parameter parameter, Object value) {
        if (parameter.innerUse() != null && value instanceof Map<?, ?> choice) {
            rejectUnknown(choice, "field", List.of("method", "params"));
            Object params = choice.containsKey("params") ? choice.get("params") : Map.of();
            if (choice.get("method") instanceof String name && params instanceof Map<?, ?> innerParams) {
                ConfiguredMethod inner = catalogue.configure(
                        name, innerParams, requireNonNull(parameter.innerUse()), weights.under(parameter.name() + "/"));
                inner.unfitted()
                        .forEach(unfittedMethod -> unfitted.add(new ConfiguredMethod.UnfittedMethod(
                                parameter.name() + "/" + unfittedMethod.prefix(), unfittedMethod.trainable())));
                arguments.put(
                        parameter.name(),
                        parameter.type() == DifferentiableDistance.class ? reseedable(inner) : inner.method());
                resolved.put(parameter.name(), new TreeMap<>(Map.of("method", inner.name(), "params", inner.params())));
                innerKeys.add(inner.key());
                warnings.addAll(inner.warnings());
                return;
            }
        }
        Object argument = parameter.convert(value);
        arguments.put(parameter.name(), argument);
        resolved.put(parameter.name(), asJson(argument, value));
    }

    private DifferentiableDistance reseedable(ConfiguredMethod distance) {
        return seed -> {
            if (!distance.params().containsKey("seed")) {
                return (PairMethod<?>) distance.method();
            }
            Map<String, Object> params = new HashMap<>(distance.params());

            params.put("seed", seed);
            return (PairMethod<?>) catalogue
                    .configure(distance.name(), params, MethodDescriptor.Use.FLOW, Weights.NONE)
                    .method();
        };
    }

    /** An argument in the one form that is echoed and hashed, however it was {@code sent}. */
    private static Object asJson(Object argument, Object sent) {
        if (argument instanceof Enum<?> constant) {
            return Names.of(constant);
        } else if (argument instanceof double[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        } else if (argument instanceof Labels labels) {
            return labels.texts();
        }
        return argument instanceof RootedTree ? sent : argument;
    }

    private @Nullable Object valueOf(RecordComponent component) {
        if (component.isAnnotationPresent(Param.class)) {
            return arguments.get(component.getName());
        } else if (component.getType() == Weights.class) {
            return weights.under("");
        }
        return component.getType() == Lazy.class ? new Lazy<>() : construct(component.getType());
    }

    private Object construct(Class<?> record) {
        RecordComponent[] components = record.getRecordComponents();
        Object[] values = Arrays.stream(components).map(this::valueOf).toArray();
        try {
            Constructor<?> constructor = record.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof Fault fault) {
                throw fault;
            }
            throw new IllegalStateException("Cannot build " + record, e);
        }
    }
}
