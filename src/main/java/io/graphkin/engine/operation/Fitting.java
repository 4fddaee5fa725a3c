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
import java.util.Optional;
import java.util.stream.IntStream;

/** Fits the parts of a method that depend on a corpus, the innermost first. */
record Fitting(Catalogue catalogue, String name, Map<String, Object> params, Descriptor.Use use) {
    /** A method, and the weights that it was given. */
    record Fitted(Configured method, Weights weights, List<String> warnings) {}

    Configured unfitted() {
        return catalogue.configure(name, params, use, Weights.NONE);
    }

    /** Whether any part learns from responses. */
    boolean isSupervised() {
        return unfitted().unfitted().stream().anyMatch(part -> part.trainable().isSupervised());
    }

    Fitted on(Inputs inputs, Session session) {
        return on(inputs, Optional.empty(), session);
    }

    Fitted on(Inputs inputs, Optional<Inputs> givenResponses, Session session) {
        Configured method = unfitted();
        Weights weights = Weights.NONE;
        var batch = new Batch<>(method, method.method(), inputs, true, session);
        List<CanonicalItem> unsorted = isSupervised() ? Responses.of(inputs, givenResponses, session) : batch.items();
        List<Integer> order = IntStream.range(0, inputs.size())
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer index) -> batch.items().get(index).hash())
                        .thenComparing(index -> unsorted.get(index).hash()))
                .toList();
        List<CanonicalItem> items = order.stream().map(batch.items()::get).toList();
        List<CanonicalItem> responses = order.stream().map(unsorted::get).toList();
        while (!method.unfitted().isEmpty()) {
            Configured.Part part = method.unfitted().get(0);
            session.admit(part.trainable().fitting(items));
            weights = weights.and(
                    part.prefix(),
                    session.compute(
                            Timings.COMPUTE, execution -> part.trainable().fit(items, responses, execution)));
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
