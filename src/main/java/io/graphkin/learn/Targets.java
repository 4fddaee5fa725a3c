package io.graphkin.learn;

import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is to be predicted for each item.
 *
 * @param classes the classes in order; empty for regression
 * @param values the number, or the index of the class
 */
public record Targets(List<Object> classes, double[] values, Score metric) {
    public Targets(List<Object> classes, double[] values) {
        this(classes, values, classes.isEmpty() ? Score.RMSE : Score.ACCURACY);
    }

    /** Texts and whole numbers are taken for classes unless {@code regression} says otherwise. */
    public static Targets of(List<Object> targets, @Nullable Boolean regression) {
        if (regression != null ? regression : targets.stream().anyMatch(Double.class::isInstance)) {
            return new Targets(
                    List.of(), targets.stream().mapToDouble(Targets::number).toArray());
        }
        SortedMap<String, Object> byText = new TreeMap<>();
        targets.forEach(target -> byText.putIfAbsent(target.toString(), target));
        if (byText.size() < 2 || byText.size() > 100) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "Classification takes 2 to 100 classes, but the targets have " + byText.size()
                            + "; for numbers, set the task to regression.");
        }
        List<String> texts = List.copyOf(byText.keySet());
        return new Targets(
                List.copyOf(byText.values()),
                targets.stream()
                        .mapToDouble(target -> texts.indexOf(target.toString()))
                        .toArray());
    }

    private static double number(Object target) {
        if (target instanceof Number number) {
            return number.doubleValue();
        }
        throw new Fault(
                Fault.Code.INVALID_REQUEST,
                "Regression needs numbers as targets, not " + Fault.quote(target.toString()) + ".");
    }

    /** Throws unless the metric suits the targets. */
    public Targets scoredBy(Score other) {
        if (isRegression() != (other == Score.RMSE)) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "Regression is scored by rmse, and classes by an accuracy or roc-auc; change metric or predictor.task.",
                    "/metric");
        } else if (other == Score.ROC_AUC && classes.size() != 2) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "roc-auc needs two classes, not " + classes.size() + "; use balanced-accuracy.",
                    "/metric");
        }
        return new Targets(classes, values, other);
    }

    /** Each class's weight among these items: 1, or if {@code balanced} what makes all classes weigh alike. */
    double[] classWeights(int[] items, boolean balanced) {
        double[] weights = isRegression() ? new double[0] : classSizes(items);
        Arrays.setAll(
                weights,
                index -> balanced && weights[index] > 0 ? items.length / (weights.length * weights[index]) : 1);
        return weights;
    }

    public boolean isRegression() {
        return classes.isEmpty();
    }

    /** How many of these items each class has. */
    double[] classSizes(int[] items) {
        double[] sizes = new double[classes.size()];
        Arrays.stream(items).forEach(item -> sizes[(int) values[item]]++);
        return sizes;
    }

    /** The best constant prediction: the largest class, or the mean. */
    double baseline(int[] items) {
        return isRegression()
                ? Vectors.sum(Permutations.select(values, items)) / items.length
                : Vectors.argmax(classSizes(items));
    }

    /** For {@link Score#ROC_AUC} a prediction is any number that is higher where the second class is likelier. */
    double score(int[] items, IntToDoubleFunction prediction) {
        if (metric == Score.ROC_AUC) {
            return areaUnderCurve(
                    items, Arrays.stream(items).mapToDouble(prediction).toArray());
        } else if (metric == Score.BALANCED_ACCURACY) {
            double[] sizes = classSizes(items);
            double[] correct = classSizes(Arrays.stream(items)
                    .filter(item -> prediction.applyAsDouble(item) == values[item])
                    .toArray());
            return IntStream.range(0, sizes.length)
                    .filter(k -> sizes[k] > 0)
                    .mapToDouble(k -> correct[k] / sizes[k])
                    .average()
                    .orElseThrow();
        }
        DoubleStream errors = Arrays.stream(items).mapToDouble(item -> prediction.applyAsDouble(item) - values[item]);
        if (isRegression()) {
            return Math.sqrt(errors.map(error -> error * error).average().orElseThrow());
        }
        return errors.map(error -> error == 0 ? 1 : 0).average().orElseThrow();
    }

    /** Mann and Whitney's statistic. Items of one class alone say nothing, and score a half. */
    private double areaUnderCurve(int[] items, double[] predictions) {
        int[] order = new Sorter().order(predictions);
        double[] below = new double[2];
        double wins = 0;
        for (int start = 0, end = 0; start < order.length; start = end) {
            double[] tied = new double[2];
            do {
                tied[(int) values[items[order[end++]]]]++;
            } while (end < order.length && predictions[order[end]] == predictions[order[start]]);
            wins += tied[1] * (below[0] + tied[0] / 2);
            Vectors.addScaled(1, tied, below);
        }
        return below[0] * below[1] == 0 ? 0.5 : wins / (below[0] * below[1]);
    }
}
