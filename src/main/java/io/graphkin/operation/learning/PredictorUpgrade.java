package io.graphkin.operation.learning;

import static java.util.Objects.requireNonNull;

import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.learn.Predictor;
import io.graphkin.learn.PredictorTrainer;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.matrix.MatrixOperation;
import io.graphkin.operation.model.Model;
import io.graphkin.operation.request.Inputs;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Trains a predictor again whose method has been corrected since, because its coefficients fit only the old values. A
 * model keeps just its support items. They are all that nearest neighbours use, and all that decided a support vector
 * machine, so the new predictor is as near to a fresh fit as the model allows.
 */
final class PredictorUpgrade {
    private PredictorUpgrade() {}

    static Model retrain(Model model, ConfiguredMethod method, Session session) {
        Predictor old = requireNonNull(model.predictor());
        Inputs support = Inputs.supportOf(model);
        Matrix values = MatrixOperation.table(method, support, Optional.empty(), session)
                .toMatrix(session);
        var targets = new Targets(old.classes(), targetValues(support, old.classes()));
        session.admit(PredictorTrainer.workload(support.size(), 1, 1));
        PredictorTrainer.TrainedPredictor trained = session.compute(Timings.COMPUTE, execution -> {
            var trainer = new PredictorTrainer(values, old.similarity(), targets, old.learner(), execution);
            return trainer.train(old.learner(), Permutations.identity(support.size()), execution);
        });
        return model.withPredictor(
                trained.predictor(), support.select(trained.support()).items());
    }

    /** Each item's number, or the index of its class. */
    private static double[] targetValues(Inputs support, List<Object> classes) {
        List<Object> targets = PredictorOptions.targetsOf(support);
        if (classes.isEmpty()) {
            return Targets.of(targets, true).values();
        }
        List<String> names = classes.stream().map(String::valueOf).toList();
        double[] indices = targets.stream()
                .mapToDouble(target -> names.indexOf(target.toString()))
                .toArray();
        Weights.require(Arrays.stream(indices).allMatch(index -> index >= 0));
        return indices;
    }

    static String warning(Model model) {
        return "The predictor was trained under another version of " + model.method()
                + ", so it was trained again on its " + model.support().size()
                + " stored items. For the best accuracy, fit the model again.";
    }
}
