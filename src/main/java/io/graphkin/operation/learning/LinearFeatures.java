package io.graphkin.operation.learning;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.kernel.SparseVector;
import io.graphkin.learn.HashedVector;
import io.graphkin.learn.Learner;
import io.graphkin.learn.LinearSvm;
import io.graphkin.learn.Targets;
import io.graphkin.math.Ranges;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.InputWarnings;
import io.graphkin.operation.request.Inputs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The features of many items for a linear predictor that needs no matrix. They are made a few items at a time. */
final class LinearFeatures {
    /** Up to this many items, a linear predictor is trained on the matrix of their values as the others are. */
    private static final int MAX_MATRIX_ITEMS = 5000;

    private static final int ITEMS_PER_BATCH = 2048;

    private LinearFeatures() {}

    static boolean apply(PredictorOptions options, ConfiguredMethod method, Inputs inputs) {
        return options.type() == Learner.Type.LINEAR
                && method.method() instanceof FeatureMethod
                && inputs.size() > MAX_MATRIX_ITEMS;
    }

    /** A machine over all the items, whose vectors stay claimed. */
    static LinearSvm machine(
            ConfiguredMethod method, Inputs inputs, Targets targets, InputWarnings warnings, Session session) {
        int width = LinearSvm.width(targets);
        return new LinearSvm(
                map(method, inputs, vector -> HashedVector.of(vector, width), HashedVector::bytes, warnings, session),
                width,
                targets);
    }

    /** What {@code convert} makes of each item's features, normalised if the method is. The results stay claimed. */
    static <T> List<T> map(
            ConfiguredMethod configured,
            Inputs inputs,
            Function<SparseVector, T> convert,
            ToLongFunction<T> bytes,
            InputWarnings warnings,
            Session session) {
        Weights.require(configured.method() instanceof FeatureMethod);
        var method = (FeatureMethod) configured.method();
        List<T> results = new ArrayList<>();
        for (int part = 0; part < Ranges.count(inputs.size(), ITEMS_PER_BATCH); part++) {
            // The very first item leads every batch, so that all are checked against it.
            IntStream own = IntStream.range(part * ITEMS_PER_BATCH, Ranges.end(part, ITEMS_PER_BATCH, inputs.size()));
            Inputs some = inputs.select(IntStream.concat(IntStream.of(0), own).toArray());
            List<T> converted = session.withScopedMemory(() -> {
                var batch = new Batch<>(configured, method, some, true, session);
                warnings.add(batch, 1);
                session.admit(batch.forecastPreparation());
                return session.compute(
                        Timings.COMPUTE,
                        execution -> execution.map(
                                some.size() - 1,
                                (index, worker) -> some.attributingFaultsTo(index + 1, () -> {
                                    SparseVector vector = Prepared.of(
                                                    method, batch.items().get(index + 1), worker)
                                            .form();
                                    return convert.apply(method.normalize() ? vector.normalized() : vector);
                                })));
            });
            session.reserve((double) converted.stream().mapToLong(bytes).sum());
            results.addAll(converted);
        }
        return results;
    }
}
