package io.graphkin.learn;

import io.graphkin.math.Permutations;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Sorter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Items to train on and items to test on. */
public record Split(int[] training, int[] testing) {
    /** Deals the items into folds, class by class or in order of their numbers, so that all folds are alike. */
    public static List<Split> stratified(int[] items, Targets targets, int folds, SeededRandom random) {
        double[] keys =
                DoubleStream.generate(random::nextDouble).limit(items.length).toArray();
        var sorter = new Sorter();
        int[] shuffled = Permutations.select(items, sorter.order(keys));
        int[] dealt = Permutations.select(shuffled, sorter.order(Permutations.select(targets.values(), shuffled)));
        int[] foldOf = new int[dealt.length];
        double[] foldKeys = new double[folds];
        for (int start = 0; start < dealt.length; start += folds) {
            // Sorted numbers are dealt in a new order each round, or a repeat would give the same folds.
            Arrays.setAll(foldKeys, fold -> targets.isRegression() ? random.nextDouble() : fold);
            System.arraycopy(new Sorter().order(foldKeys), 0, foldOf, start, Math.min(folds, dealt.length - start));
        }
        return IntStream.range(0, folds)
                .mapToObj(fold -> new Split(
                        IntStream.range(0, dealt.length)
                                .filter(k -> foldOf[k] != fold)
                                .map(k -> dealt[k])
                                .sorted()
                                .toArray(),
                        IntStream.range(0, dealt.length)
                                .filter(k -> foldOf[k] == fold)
                                .map(k -> dealt[k])
                                .sorted()
                                .toArray()))
                .toList();
    }

    /** The score of guessing from the training targets alone. */
    public double baseline(Targets targets) {
        double guess = targets.baseline(training);
        return targets.score(testing, item -> guess);
    }
}
