package io.graphkin.operation.learning;

import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.learn.Learner;
import io.graphkin.learn.LinearSvm;
import io.graphkin.learn.Predictor;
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
import java.util.List;
import java.util.Optional;

/** Trains a model's predictor. */
record PredictorFitter(PredictorOptions options, ConfiguredMethod method, Inputs inputs, Session session) {
    /** A hashed predictor keeps about this many items, from which it is trained again if its method is corrected. */
    private static final int KEPT_ITEMS = 2000;

    /** A predictor, the items that it keeps, and what the caller should know about the items. */
    record Fitted(Predictor predictor, List<Item> support, List<String> warnings) {}

    Fitted fit() {
        Targets targets = options.targets(inputs);
        return LinearFeatures.apply(options, method, inputs) ? onFeatures(targets) : onMatrix(targets);
    }

    private Fitted onMatrix(Targets targets) {
        Table table = MatrixOperation.table(method, inputs, Optional.empty(), session);
        Matrix values = table.toMatrix(session);
        int[] all = Permutations.identity(inputs.size());
        Learner learner = options.learners(values, method.isSimilarity(), all, List.of(1.0))
                .get(0);
        session.admit(PredictorTrainer.workload(all.length, 1, 1));
        PredictorTrainer.TrainedPredictor trained = session.compute(
                Timings.COMPUTE,
                execution -> new PredictorTrainer(values, method.isSimilarity(), targets, learner, execution)
                        .train(learner, all, execution));
        return new Fitted(
                trained.predictor(), kept(trained.support()), table.envelope().warnings());
    }

    private Fitted onFeatures(Targets targets) {
        var warnings = new InputWarnings(method);
        LinearSvm machine = LinearFeatures.machine(method, inputs, targets, warnings, session);
        session.admit(machine.workload(1, 1));
        int[] all = Permutations.identity(inputs.size());
        Predictor predictor = session.compute(
                Timings.COMPUTE,
                execution -> machine.train(options.linearLearners().get(0), all, execution));
        int[] sample = Split.stratified(all, targets, Ranges.count(all.length, KEPT_ITEMS), new SeededRandom(0, 0))
                .get(0)
                .testing();
        return new Fitted(predictor, kept(sample), warnings.toList());
    }

    /** A model that has no use for whole molecules stays as an earlier release can read it. */
    private List<Item> kept(int[] indices) {
        List<Item> items = inputs.select(indices).items();
        return method.method().readsMolecule()
                ? items
                : items.stream().map(Item::withoutMolecule).toList();
    }
}
