package io.graphkin.engine.operation;

import io.graphkin.data.CanonicalItem;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.Numbers;
import io.graphkin.method.Catalogue;
import io.graphkin.method.Configured;
import io.graphkin.method.Descriptor;
import io.graphkin.method.Weights;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Fits the parts of a method that depend on a corpus, the innermost first. */
record Fitting(Catalogue catalogue, String name, Map<String, Object> params, Descriptor.Use use) {
    /** A method, and the weights that it was given. */
    record Fitted(Configured method, Weights weights, List<String> warnings) {}

    Configured unfitted() {
        return catalogue.configure(name, params, use, Weights.NONE);
    }

    Fitted on(Inputs inputs, Session session) {
        Configured method = unfitted();
        Weights weights = Weights.NONE;
        var batch = new Batch<>(method, method.method(), inputs, true, session);
        List<CanonicalItem> items = batch.items().stream()
                .sorted(Comparator.comparing(CanonicalItem::hash))
                .toList();
        while (!method.unfitted().isEmpty()) {
            Configured.Part part = method.unfitted().get(0);
            session.admit(part.trainable().fitting(items));
            weights = weights.and(
                    part.prefix(),
                    session.compute(
                            Timings.COMPUTE, execution -> part.trainable().fit(items, execution)));
            if (!weights.matrices().values().stream()
                    .flatMapToDouble(matrix -> Arrays.stream(matrix.values()))
                    .allMatch(Numbers::isUsable)) {
                throw new Fault(Fault.Code.NUMERIC_RANGE, "Fitting overflowed; rescale the items.");
            }
            method = catalogue.configure(name, params, use, weights);
        }
        return new Fitted(method, weights, batch.warnings());
    }
}
