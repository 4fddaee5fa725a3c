package io.graphkin.operation.learning;

import io.graphkin.data.CanonicalItem;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.learn.Targets;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.method.Corpus;
import io.graphkin.method.PredictiveMethod;
import io.graphkin.method.Trainable;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.method.binding.MethodDescriptor;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Inputs;
import io.graphkin.support.Fault;
import io.graphkin.support.ProgressTracker;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits the parts of a method that depend on a corpus, the innermost first. */
public record MethodFitter(Catalogue catalogue, String name, Map<String, Object> params, MethodDescriptor.Use use) {
    /**
     * A method, and the weights that it was given.
     *
     * @param classes if the method predicts by itself; empty for numbers
     */
    public record Fitted(
            ConfiguredMethod method,
            Weights weights,
            @Nullable List<Object> classes,
            List<String> warnings) {}

    /**
     * What a fit may have beside its items.
     *
     * @param validation items that only choose the epoch
     */
    record Extras(Optional<Inputs> responses, Optional<Inputs> validation, ProgressTracker progress) {
        static final Extras NONE = new Extras(Optional.empty(), Optional.empty(), ProgressTracker.NONE);
    }

    public ConfiguredMethod unfitted() {
        return catalogue.configure(name, params, use, Weights.NONE);
    }

    private Stream<Trainable> parts() {
        return unfitted().unfitted().stream().map(ConfiguredMethod.UnfittedMethod::trainable);
    }

    /** Whether any part learns from responses. */
    boolean isSupervised() {
        return parts().anyMatch(Trainable::isSupervised);
    }

    /** Whether there are parts to fit, and all can use validation items. */
    boolean validates() {
        return parts().findAny().isPresent() && parts().allMatch(Trainable::validates);
    }

    public Fitted fit(Inputs inputs, Session session) {
        return fit(inputs, Extras.NONE, session);
    }

    Fitted fit(Inputs training, Extras extras, Session session) {
        ConfiguredMethod method = unfitted();
        Inputs inputs = extras.validation.map(training::and).orElse(training);
        var batch = new Batch<>(method, method.method(), inputs, true, session);
        List<CanonicalItem> unsorted = isSupervised() ? Responses.of(inputs, extras.responses, session) : batch.items();
        int[] order = Permutations.identity(inputs.size());
        IntArrays.mergeSort(
                order,
                Comparator.comparing((Integer index) -> index >= training.size())
                        .thenComparing(index -> batch.items().get(index).hash())
                        .thenComparing(index -> unsorted.get(index).hash())
                        .thenComparing(index ->
                                String.valueOf(inputs.items().get(index).target()))::compare);
        List<CanonicalItem> items =
                Arrays.stream(order).mapToObj(batch.items()::get).toList();
        List<CanonicalItem> responses =
                Arrays.stream(order).mapToObj(unsorted::get).toList();
        Weights weights = Weights.NONE;
        List<Object> classes = null;
        for (int stage = 0, stages = method.unfitted().size(); stage < stages; stage++) {
            ConfiguredMethod.UnfittedMethod unfittedMethod = method.unfitted().get(0);
            Targets targets = unfittedMethod.trainable() instanceof PredictiveMethod predictiveMethod
                    ? targets(inputs.select(order), predictiveMethod)
                    : null;
            classes = targets != null && unfittedMethod.prefix().isEmpty() ? targets.classes() : null;
            var corpus = new Corpus(
                    items, responses, targets, inputs.size() - training.size(), extras.progress.stage(stage, stages));
            session.admit(unfittedMethod.trainable().forecastFit(items));
            weights = weights.and(
                    unfittedMethod.prefix(),
                    session.compute(
                            Timings.COMPUTE,
                            execution -> unfittedMethod.trainable().fit(corpus, execution)));
            if (!weights.matrices().values().stream()
                    .flatMapToDouble(matrix -> Arrays.stream(matrix.values()))
                    .allMatch(InputNumbers::isInRange)) {
                throw new Fault(Fault.Code.NUMERIC_RANGE, "Fitting overflowed; rescale the items.");
            }
            method = catalogue.configure(name, params, use, weights);
        }
        return new Fitted(method, weights, classes, batch.warnings());
    }

    private static Targets targets(Inputs inputs, PredictiveMethod method) {
        int[] labelled = IntStream.range(0, inputs.size())
                .filter(index ->
                        !method.takesUnlabelled() || inputs.items().get(index).target() != null)
                .toArray();
        Targets known = Targets.of(PredictorOptions.targetsOf(inputs.select(labelled)), method.regression());
        double[] values = Vectors.filled(inputs.size(), Double.NaN);
        for (int k = 0; k < labelled.length; k++) {
            values[labelled[k]] = known.values()[k];
        }
        return new Targets(known.classes(), values);
    }
}
