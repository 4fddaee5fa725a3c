package io.graphkin.web;

import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A method as the catalogue's routes show it. */
record MethodView(
        String name,
        String family,
        List<String> otherNames,
        String summary,
        String description,
        String kind,
        List<String> inputs,
        String domain,
        List<String> operations,
        List<String> includes,
        boolean symmetric,
        boolean upperBound,
        boolean definite,
        boolean needsFitting,
        Map<String, Object> paramsSchema,
        String reference,
        MethodExample example) {
    static MethodView of(MethodDescriptor method) {
        Spec spec = method.spec();
        return new MethodView(
                spec.name(),
                method.family(),
                method.otherNames(),
                spec.summary(),
                spec.description(),
                Names.of(method.kind()),
                Arrays.stream(spec.inputs()).map(Names::of).toList(),
                Names.of(spec.domain()),
                method.uses().stream().map(Names::of).toList(),
                method.includes().stream().map(Names::of).toList(),
                spec.symmetric(),
                spec.upperBound(),
                method.valueKind() == MethodDescriptor.Kind.SIMILARITY && spec.definite(),
                method.needsFitting(),
                method.paramsSchema(),
                spec.reference(),
                MethodExample.of(method));
    }
}
