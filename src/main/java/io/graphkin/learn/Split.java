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
    /**
     * Stratified k-fold splits. The items are shuffled, sorted by target and dealt to the folds in turn, so that every
     * fold has about the same distribution of targets.
     */
    public static List<Split> stratified(int[] items, Targets targets, int folds, SeededRandom random) {
        double[] keys =
                DoubleStream.generate(random::nextDouble).limit(items.length).toArray();
        var sorter = new Sorter();
        int[] shuffled = Permutations.select(items, sorter.order(keys));
        int[] byTarget = Permutations.select(shuffled, sorter.order(Permutations.select(targets.values(), shuffled)));
        int[] foldOf = new int[byTarget.length];
        double[] foldKeys = new double[folds];
        for (int start = 0; start < byTarget.length; start += folds) {
            // Sorting by numeric targets undoes the shuffle, so each round visits the folds in a new random order.
            // Otherwise every repeat would give the same folds.
            Arrays.setAll(foldKeys, fold -> targets.isRegression() ? random.nextDouble() : fold);
            System.arraycopy(new Sorter().order(foldKeys), 0, foldOf, start, Math.min(folds, byTarget.length - start));
        }
        return IntStream.range(0, folds)
                .mapToObj(fold -> new Split(
                        IntStream.range(0, byTarget.length)
                                .filter(k -> foldOf[k] != fold)
                                .map(k -> byTarget[k])
                                .sorted()
                                .toArray(),
                        IntStream.range(0, byTarget.length)
                                .filter(k -> foldOf[k] == fold)
                                .map(k -> byTarget[k])
                                .sorted()
                                .toArray()))
                .toList();
    }

    /**
     * The test score of always predicting the training items' mean, or the largest class. That class is taken from all
     * items: among classes of equal size, the largest in training is the one that the test items lack.
     */
    public double baseline(Targets targets) {
        double guess =
                targets.baseline(targets.isRegression() ? training : Permutations.identity(targets.values().length));
        return targets.score(testing, item -> guess);
    }
}
