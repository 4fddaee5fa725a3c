package io.graphkin.learn;

import io.graphkin.math.Permutations;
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
 * @param balanced whether every class counts alike in a score, however small
 */
public record Targets(List<Object> classes, double[] values, boolean balanced) {
    /** Texts and whole numbers are taken for classes unless {@code regression} says otherwise. */
    public static Targets of(List<Object> targets, @Nullable Boolean regression) {
        if (regression != null ? regression : targets.stream().anyMatch(Double.class::isInstance)) {
            return new Targets(
                    List.of(), targets.stream().mapToDouble(Targets::number).toArray(), false);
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
                        .toArray(),
                false);
    }

    private static double number(Object target) {
        if (target instanceof Number number) {
            return number.doubleValue();
        }
        throw new Fault(
                Fault.Code.INVALID_REQUEST,
                "Regression needs numbers as targets, not " + Fault.quote(target.toString()) + ".");
    }

    public Targets withBalancedAccuracy() {
        return new Targets(classes, values, true);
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

    /** The accuracy, the balanced accuracy (the mean recall of the classes present), or the root mean squared error. */
    double score(int[] items, IntToDoubleFunction prediction) {
        if (balanced) {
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
}
