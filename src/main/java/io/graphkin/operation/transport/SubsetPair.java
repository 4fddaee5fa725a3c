package io.graphkin.operation.transport;

import io.graphkin.data.CanonicalItem;
import io.graphkin.engine.Session;
import io.graphkin.method.Include;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.method.transport.SubsetWasserstein;
import io.graphkin.operation.compare.ComparisonAnswer;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import java.util.List;
import java.util.Set;

/** A target and a source under {@code subset-wasserstein}, as selection and registration take them. */
record SubsetPair(ConfiguredMethod configured, Batch<Cloud> batch) {
    static final String METHOD = "subset-wasserstein";

    static ConfiguredMethod configure(Request request, Catalogue catalogue, Session session) {
        request.get(Field.TARGET);
        request.get(Field.SOURCE);
        return request.method(METHOD, catalogue, MethodDescriptor.Use.COMPARE, session);
    }

    static Inputs inputs(Request request, Session session) {
        return request.inputs(Field.TARGET, session).and(request.inputs(Field.SOURCE, session));
    }

    static SubsetPair of(ConfiguredMethod configured, Inputs inputs, Session session) {
        return new SubsetPair(
                configured, new Batch<>(configured, (SubsetWasserstein) configured.method(), inputs, true, session));
    }

    SubsetWasserstein method() {
        return (SubsetWasserstein) configured.method();
    }

    CanonicalItem target() {
        return batch.items().get(0);
    }

    CanonicalItem source() {
        return batch.items().get(1);
    }

    /** A forecast of one solve with its plan. */
    Workload forecastSolve() {
        return method().forecastComparison(target(), source(), Set.of(Include.PLAN));
    }

    /** The warnings about the items and about a solver that stopped short. */
    List<String> warnings(Convergence convergence) {
        List<String> warnings = batch.warnings();
        warnings.addAll(ComparisonAnswer.warningsAbout(convergence));
        return warnings;
    }
}
