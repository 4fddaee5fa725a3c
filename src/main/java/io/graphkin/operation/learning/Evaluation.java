package io.graphkin.operation.learning;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.learn.Learner;
import io.graphkin.learn.LinearSvm;
import io.graphkin.learn.NestedCrossValidation;
import io.graphkin.learn.PredictorTrainer;
import io.graphkin.learn.Split;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.Table;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.request.InputWarnings;
import io.graphkin.operation.request.Inputs;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** One nested cross-validation of some items: its splits, on which any number of methods can be scored. */
final class Evaluation {
    private static final List<Double> GAMMA_MULTIPLES = List.of(0.25, 1.0, 4.0);

    /** How the items are dealt into folds. */
    record Folds(int outer, int inner, int repeats, long seed) {}

    /** What the inner folds of one split chose, and how that did. */
    record Choice(ConfiguredMethod method, NestedCrossValidation.SplitResult result) {}

    private final Session session;
    private final Inputs inputs;
    private final PredictorOptions options;
    private final Targets targets;
    private final NestedCrossValidation validation;
    private final List<Split> splits = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    Evaluation(Inputs inputs, PredictorOptions options, Targets targets, Folds folds, Session session) {
        if (inputs.size() < folds.outer || inputs.size() - Ranges.count(inputs.size(), folds.outer) < folds.inner) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    inputs.size() + " items are too few for " + folds.outer + " folds with " + folds.inner
                            + " inner ones.",
                    "/folds");
        }
        this.session = session;
        this.inputs = inputs;
        this.options = options;
        this.targets = targets;
        validation = new NestedCrossValidation(targets, folds.inner, folds.seed);
        session.reserve(4.0 * inputs.size() * folds.outer * folds.repeats);
        for (int repeat = 0; repeat < folds.repeats; repeat++) {
            splits.addAll(Split.stratified(
                    Permutations.identity(inputs.size()), targets, folds.outer, new SeededRandom(folds.seed, repeat)));
        }
    }

    /** The choice among the points of one method's grid, for each split. */
    List<Choice> choose(List<MethodFitter> grid) {
        ConfiguredMethod first = grid.get(0).unfitted();
        if (!LinearFeatures.apply(options, first, inputs)) {
            session.admit(PredictorTrainer.workload(
                    inputs.size(), grid.size() * trainings(first, splits.size()), session.workers()));
        }
        return grid.stream().map(this::score).reduce(this::better).orElseThrow();
    }

    /** For each split, the choice with the better validation score; on a tie, the first. */
    List<Choice> better(List<Choice> first, List<Choice> second) {
        return IntStream.range(0, first.size())
                .mapToObj(split -> validation.isBetter(second.get(split).result, first.get(split).result)
                        ? second.get(split)
                        : first.get(split))
                .toList();
    }

    private double trainings(ConfiguredMethod method, int splitCount) {
        return splitCount * (options.candidates(method.isSimilarity()) * validation.innerFolds() / 2.0 + 1);
    }

    /** A method that depends on a corpus is fitted on each split's training items. */
    private List<Choice> score(MethodFitter point) {
        if (point.unfitted().unfitted().isEmpty()) {
            return session.withScopedMemory(() -> score(point.unfitted(), splits));
        }
        return splits.stream()
                .map(split -> session.withScopedMemory(() -> score(
                                point.fit(inputs.select(split.training()), session)
                                        .method(),
                                List.of(split))
                        .get(0)))
                .toList();
    }

    private List<Choice> score(ConfiguredMethod method, List<Split> some) {
        List<NestedCrossValidation.SplitResult> results =
                LinearFeatures.apply(options, method, inputs) ? onFeatures(method, some) : onMatrix(method, some);
        return results.stream().map(result -> new Choice(method, result)).toList();
    }

    private List<NestedCrossValidation.SplitResult> onFeatures(ConfiguredMethod method, List<Split> some) {
        var found = new InputWarnings(method);
        LinearSvm machine = LinearFeatures.machine(method, inputs, targets, found, session);
        warnings.addAll(found.toList());
        session.admit(machine.workload(trainings(method, some.size()), session.workers()));
        return session.compute(
                Timings.COMPUTE,
                execution -> validation.run(learner -> machine, options.linearLearners(), some, execution));
    }

    private List<NestedCrossValidation.SplitResult> onMatrix(ConfiguredMethod method, List<Split> some) {
        Table table = MatrixOperation.table(method, inputs, Optional.empty(), session);
        warnings.addAll(table.envelope().warnings());
        Matrix values = table.toMatrix(session);
        boolean similarity = method.isSimilarity();
        List<List<Split>> groups =
                options.scalesToData(similarity) ? some.stream().map(List::of).toList() : List.of(some);
        List<NestedCrossValidation.SplitResult> results = new ArrayList<>();
        for (List<Split> group : groups) {
            List<Learner> learners =
                    options.learners(values, similarity, group.get(0).training(), GAMMA_MULTIPLES);
            results.addAll(session.compute(
                    Timings.COMPUTE,
                    execution -> validation.run(
                            learner -> new PredictorTrainer(values, similarity, targets, learner, execution),
                            learners,
                            group,
                            execution)));
        }
        return results;
    }

    /** The score of guessing the largest class, or the mean, on one split. */
    double baseline(int split) {
        return splits.get(split).baseline(targets);
    }

    Set<String> warnings() {
        return warnings;
    }
}
