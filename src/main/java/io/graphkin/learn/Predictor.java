package io.graphkin.learn;

import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A trained model that predicts an item's target from its distances or similarities to the support items, which are the
 * training items that the model kept.
 *
 * @param coefficients one row per decision function: a single one for regression, or one per pair of classes. For
 *     nearest neighbours, a row of the support items' targets and a row of the weights of their votes.
 * @param offsets the constant that each decision function subtracts
 * @param hashed whether it is {@link LinearSvm}'s. Its coefficients then weight an item's {@link HashedVector}, and three or more
 *     classes have a function each.
 */
public record Predictor(
        Learner learner,
        boolean similarity,
        List<Object> classes,
        Matrix coefficients,
        double[] offsets,
        boolean hashed) {
    public Predictor(Learner learner, boolean similarity, List<Object> classes, Matrix coefficients, double[] offsets) {
        this(learner, similarity, classes, coefficients, offsets, false);
    }

    public Predictor {
        int functions = learner.type() == Learner.Type.KNN ? 2 : Math.max(1, classes.size() * (classes.size() - 1) / 2);
        functions = hashed ? LinearSvm.functionCount(classes.size()) : functions;
        boolean votesForClasses = learner.type() == Learner.Type.KNN && !classes.isEmpty();
        if (coefficients.rows() != functions
                || offsets.length != functions
                || learner.k() < 1
                || learner.gamma() < 0
                || (votesForClasses
                        && Arrays.stream(coefficients.row(0))
                                .anyMatch(index -> index < 0 || index >= classes.size()))) {
            throw new Fault(Fault.Code.INVALID_REQUEST, "The predictor's parts do not fit each other.");
        }
    }

    /** The predicted class or number. */
    public Object target(double[] values) {
        return asTarget(predict(values, false));
    }

    /** The same for a predictor that is {@code hashed}. */
    public Object target(SparseVector features) {
        return asTarget(predict(HashedVector.of(features, coefficients.columns()), false));
    }

    double predict(HashedVector features, boolean ranking) {
        double[] decisions = new double[coefficients.rows()];
        Arrays.setAll(
                decisions, row -> features.dot(coefficients.values(), row * coefficients.columns()) - offsets[row]);
        if (classes.size() == 2 && !ranking) {
            return decisions[0] > 0 ? 1 : 0;
        }
        return classes.size() > 2 ? Vectors.argmax(decisions) : decisions[0];
    }

    private Object asTarget(double prediction) {
        if (!Double.isFinite(prediction)) {
            throw new Fault(Fault.Code.NUMERIC_RANGE, "A prediction is too large for a double.");
        }
        return classes.isEmpty() ? (Object) prediction : classes.get((int) prediction);
    }

    /** The number or the index of the class; or, if {@code ranking}, how strongly it leans to the second of two classes. */
    double predict(double[] values, boolean ranking) {
        if (learner.type() == Learner.Type.KNN) {
            return predictByNeighbours(values, ranking);
        }
        double[] kernel = Arrays.stream(values)
                .map(value -> learner.kernel(value, similarity))
                .toArray();
        IntToDoubleFunction decision = row ->
                Loops.ACTIVE.dot(coefficients.values(), row * kernel.length, kernel, 0, kernel.length) - offsets[row];
        if (ranking) {
            return -decision.applyAsDouble(0);
        }
        double[] votes = new double[classes.size()];
        for (int first = 0, row = 0; first < votes.length; first++) {
            for (int second = first + 1; second < votes.length; second++) {
                votes[decision.applyAsDouble(row++) > 0 ? first : second]++;
            }
        }
        return classes.isEmpty() ? decision.applyAsDouble(0) : Vectors.argmax(votes);
    }

    /** Among classes with equal votes, that of the nearest neighbour wins. */
    private double predictByNeighbours(double[] values, boolean ranking) {
        int[] order = new Sorter().order(similarity ? Vectors.divided(values, -1) : values);
        int[] nearest = Arrays.copyOf(order, Math.min(learner.k(), order.length));
        double[] targets = Permutations.select(coefficients.row(0), nearest);
        if (classes.isEmpty()) {
            return Vectors.sum(targets) / targets.length;
        }
        double[] votes = new double[classes.size()];
        Arrays.stream(nearest).forEach(item -> votes[(int) coefficients.get(0, item)] += coefficients.get(1, item));
        if (ranking) {
            return votes[1] / Vectors.sum(votes);
        }
        return targets[
                Vectors.argmax(Arrays.stream(targets)
                        .map(target -> votes[(int) target])
                        .toArray())];
    }
}
