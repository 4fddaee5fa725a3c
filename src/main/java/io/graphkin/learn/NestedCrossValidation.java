package io.graphkin.learn;

import io.graphkin.math.SeededRandom;
import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Nested cross-validation: chooses a learner by cross-validation inside a split's training items, and only then scores
 * it on the split's test items.
 *
 * <p>Cost: each split takes one training for each learner and inner fold, and one more for the chosen learner.
 */
public record NestedCrossValidation(Targets targets, int innerFolds, long seed) {
    /** A learner with the inner score that chose it and its score on the test items. */
    public record SplitResult(Learner learner, double validationScore, double testScore) {}

    /** Whether the first has the better validation score: a lower error, or a higher accuracy. */
    public boolean isBetter(SplitResult first, SplitResult second) {
        return targets.metric().isBetter(first.validationScore, second.validationScore);
    }

    /** The best of the learners for each split. Learners that share a kernel must be adjacent in the list, and
     * share the scorer that {@code scorers} gives for the first of them.
     */
    public List<SplitResult> run(
            Function<Learner, Scorer> scorers, List<Learner> learners, List<Split> splits, Execution execution) {
        List<SplitResult> best = new ArrayList<>();
        for (int from = 0, to = 1; from < learners.size(); to++) {
            if (to < learners.size() && learners.get(to).sharesKernelWith(learners.get(from))) {
                continue;
            }
            List<SplitResult> outcomes =
                    runOnOneKernel(scorers.apply(learners.get(from)), learners.subList(from, to), splits, execution);
            for (int split = 0; split < splits.size(); split++) {
                if (from == 0) {
                    best.add(outcomes.get(split));
                } else if (isBetter(outcomes.get(split), best.get(split))) {
                    best.set(split, outcomes.get(split));
                }
            }
            from = to;
        }
        return best;
    }

    private List<SplitResult> runOnOneKernel(
            Scorer trainer, List<Learner> learners, List<Split> splits, Execution execution) {
        return execution.map(splits.size(), (index, outer) -> {
            Split split = splits.get(index);
            List<Split> inner = Split.stratified(
                    split.training(), targets, innerFolds, new SeededRandom(seed, Arrays.hashCode(split.testing())));
            SplitResult chosen = outer
                    .map(
                            learners.size(),
                            (candidate, worker) -> new SplitResult(
                                    learners.get(candidate),
                                    inner.stream()
                                            .mapToDouble(fold -> trainer.score(
                                                    learners.get(candidate), fold.training(), fold.testing(), worker))
                                            .average()
                                            .orElseThrow(),
                                    0))
                    .stream()
                    .reduce((earlier, later) -> isBetter(later, earlier) ? later : earlier)
                    .orElseThrow();
            return new SplitResult(
                    chosen.learner,
                    chosen.validationScore,
                    trainer.score(chosen.learner, split.training(), split.testing(), outer));
        });
    }
}
