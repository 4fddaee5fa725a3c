package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.List;

/**
 * A linear support vector machine with the squared hinge loss, or for numbers the squared epsilon-insensitive loss, trained by
 * dual coordinate descent. The bias is the weight of a constant feature 1. Three or more classes are trained one against the
 * rest. These are LIBLINEAR's defaults; its Java port needs an object for every entry, and cannot stop at a deadline.
 *
 * <p>Cost: an epoch takes time linear in the entries of the vectors. Memory is that of the weights.
 *
 * <p>Reference: Hsieh, Chang, Lin, Keerthi and Sundararajan, A Dual Coordinate Descent Method for Large-scale Linear SVM (2008).
 */
public record LinearSvm(List<HashedVector> vectors, int width, Targets targets) implements Scorer {
    /** Training stops once the mean violation of the optimality conditions has shrunk to this share of the first epoch's. */
    private static final double TOLERANCE = 1e-3;

    private static final int MAX_EPOCHS = 200;
    private static final int ITEMS_PER_CHECKPOINT = 1024;

    /** The weights of all decision functions together number at most this. */
    private static final int MAX_WEIGHTS = 1 << 21;

    static int functionCount(int classes) {
        return classes <= 2 ? 1 : classes;
    }

    /** The number of columns to hash features to. */
    public static int width(Targets targets) {
        return MAX_WEIGHTS / Math.max(2, functionCount(targets.classes().size()));
    }

    public Workload workload(double trainings, int threads) {
        double entries = vectors.stream()
                .mapToDouble(vector -> vector.columns().length + 10)
                .sum();
        return new Workload(
                trainings * functionCount(targets.classes().size()) * 50 * 4 * entries,
                threads * (8.0 * (MAX_WEIGHTS + width) + 64.0 * vectors.size()));
    }

    public Predictor train(Learner learner, int[] items, Execution execution) {
        int functions = functionCount(targets.classes().size());
        Matrix weights = Matrix.zeros(functions, width);
        double[] offsets = new double[functions];
        double[] scratch = new double[width];
        double[] curvatures = Arrays.stream(items)
                .mapToDouble(item -> 1 + vectors.get(item).squaredNorm(scratch))
                .toArray();
        double[] labels = Permutations.select(targets.values(), items);
        double[] classWeights = targets.classWeights(items, learner.balanced());
        double[] ridges = Arrays.stream(labels)
                .map(label -> 0.5 / learner.c() / (targets.isRegression() ? 1 : classWeights[(int) label]))
                .toArray();
        double mean = targets.isRegression() ? Vectors.sum(labels) / labels.length : 0;
        execution.forEach(functions, (function, worker) -> {
            double positive = functions == 1 ? 1 : function;
            double[] goals = Arrays.stream(labels)
                    .map(label -> targets.isRegression() ? label - mean : label == positive ? 1 : -1)
                    .toArray();
            offsets[function] =
                    -mean - descend(items, goals, curvatures, ridges, weights.values(), function * width, worker);
        });
        return new Predictor(learner, true, targets.classes(), weights, offsets, true);
    }

    /**
     * Minimises {@code |w|^2 / 2 + sum(ridge beta^2 / 2 - goal beta + margin |beta|)} with {@code w = sum(beta x)}. For classes
     * the margin is 0 and each beta has its goal's sign. Returns the bias.
     */
    private double descend(
            int[] items,
            double[] goals,
            double[] curvatures,
            double[] ridges,
            double[] weights,
            int from,
            Execution execution) {
        // As with libsvm, regression does not penalise errors within a tenth of the targets' standard deviation.
        double margin = targets.isRegression() ? 0.1 * Vectors.standardDeviation(goals) : 0;
        double[] duals = new double[items.length];
        double bias = 0;
        double firstViolation = 0;
        for (int epoch = 0; epoch < MAX_EPOCHS; epoch++) {
            double violation = 0;
            int[] order = new SeededRandom(0, epoch).nextPermutation(items.length);
            for (int step = 0; step < order.length; step++) {
                if (step % ITEMS_PER_CHECKPOINT == 0) {
                    execution.checkpoint();
                }
                int k = order[step];
                HashedVector vector = vectors.get(items[k]);
                double curvature = curvatures[k] + ridges[k];
                double free =
                        duals[k] - (vector.dot(weights, from) + bias - goals[k] + ridges[k] * duals[k]) / curvature;
                double shrunk = Math.signum(free) * Math.max(0, Math.abs(free) - margin / curvature);
                double change = (targets.isRegression() || shrunk * goals[k] > 0 ? shrunk : 0) - duals[k];
                if (change != 0) {
                    duals[k] += change;
                    vector.addTo(weights, from, change);
                    bias += change;
                    violation += Math.abs(change) * curvature;
                }
            }
            firstViolation = epoch == 0 ? violation : firstViolation;
            if (violation <= TOLERANCE * firstViolation) {
                break;
            }
        }
        return bias;
    }

    @Override
    public double score(Learner learner, int[] training, int[] testing, Execution execution) {
        Predictor predictor = train(learner, training, execution);
        return targets.score(testing, item -> predictor.predict(vectors.get(item), targets.metric() == Score.ROC_AUC));
    }
}
