package io.graphkin.transport.sliced.sampling;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Gradient;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Evaluates one pair's slices in parallel: the Monte Carlo loop that every sliced distance shares. Values are kept, so
 * that an estimate can be extended, and sums are taken in an order that depends on the sizes alone.
 */
public final class SliceEstimator {
    private static final int POSITIONS_PER_STEP = 1 << 16;

    /** A gradient is summed in parallel parts. Each needs its own copy of the gradient, so their number is limited. */
    private static final int MAX_GRADIENT_PARTS = 8;

    private static final double MAX_GRADIENT_ENTRIES = 1 << 23;

    /** With its weight on fewer slices than this, a weighted mean errs by more than the delta method says. */
    private static final int MIN_EFFECTIVE_COUNT = 50;

    private final Cloud a;
    private final Cloud b;
    private final Function<Execution, SliceCost> costs;
    private final int perStep;
    private final int perCheckpoint;
    private final Execution execution;
    private double[] values = {};

    /** {@code effort} is the time of one slice, as a multiple of the time to sort both clouds. */
    public SliceEstimator(Cloud a, Cloud b, int effort, Function<Execution, SliceCost> costs, Execution execution) {
        this.a = a;
        this.b = b;
        this.costs = costs;
        this.execution = execution;
        perStep = slicesPerStep(((long) a.size() + b.size()) * effort);
        perCheckpoint = slicesPerCheckpoint((long) a.size() + b.size(), Math.max(a.dimension(), b.dimension()), effort);
    }

    /** Projecting 32 coordinates takes about as long as sorting one position, and drawing one as long as sorting four. */
    private static int slicesPerCheckpoint(long positions, long dimension, int effort) {
        return slicesPerStep((positions * (1 + dimension / 32) + 4 * dimension) * effort);
    }

    /** How many slices of this many positions take about a millisecond. */
    public static int slicesPerStep(long positions) {
        return (int) Math.max(1, POSITIONS_PER_STEP / (positions + 32));
    }

    /** The memory of a gradient with this many entries, while it is summed. */
    public static double gradientBytes(double entries) {
        return 8 * entries * (2 + maxParts(entries));
    }

    private static int maxParts(double entries) {
        return (int) Math.max(2, Math.min(MAX_GRADIENT_PARTS, MAX_GRADIENT_ENTRIES / entries));
    }

    /** The costs of the first {@code count} slices. The caller must not change them. */
    public double[] values(int count) {
        int known = Math.min(values.length, count);
        values = Arrays.copyOf(values, count);
        // Large clouds have large scratch space, which a step should use more than once.
        int length = Math.max(perStep, Math.min(4, (count - known) / 16));
        execution.forEach(Ranges.count(count - known, length), (step, worker) -> {
            SliceCost cost = costs.apply(worker);
            for (int index = known + step * length; index < known + Ranges.end(step, length, count - known); index++) {
                checkpointIfDue(index, worker);
                values[index] = cost.value(index);
            }
        });
        return values;
    }

    /** The gradient of the weighted sum of the first {@code weights.length} slices' costs. It also stores the costs. */
    public Gradient gradient(double[] weights) {
        values = new double[weights.length];
        double entries = (double) a.byAxis().values().length + b.byAxis().values().length;
        int length = Math.max(Math.max(1, perStep / 4), Ranges.count(weights.length, maxParts(entries)));
        Gradient byAxis = execution
                .map(Ranges.count(weights.length, length), (part, worker) -> {
                    var sums =
                            new Gradient(Matrix.zeros(a.dimension(), a.size()), Matrix.zeros(b.dimension(), b.size()));
                    SliceCost cost = costs.apply(worker);
                    for (int index = part * length; index < Ranges.end(part, length, weights.length); index++) {
                        checkpointIfDue(index, worker);
                        values[index] = cost.valueAndGradient(index, weights[index], sums.a(), sums.b());
                    }
                    return sums;
                })
                .stream()
                .reduce((sum, part) -> sum.add(1, part))
                .orElseThrow();
        return new Gradient(byAxis.a().transposed(), byAxis.b().transposed());
    }

    private void checkpointIfDue(int index, Execution worker) {
        if (index % perCheckpoint == 0) {
            worker.checkpoint();
        }
    }

    /** The mean cost of the slices. */
    public Estimate mean(Sampling sampling, boolean withGradient) {
        if (withGradient && sampling.precision() == null) {
            Gradient gradient = meanGradient(sampling.count());
            return mean(sampling, false).withGradient(gradient);
        }
        Estimate estimate = sampling.run(count -> Sampling.Fit.mean(values(count)));
        return withGradient ? estimate.withGradient(meanGradient(values.length)) : estimate;
    }

    private Gradient meanGradient(int count) {
        return gradient(Vectors.filled(count, 1.0 / count));
    }

    /**
     * Assigns the slices round-robin to {@code groups} groups. Within each, the costs are averaged with the weights
     * {@code softmax(cost / temperature)}, and the estimate is the mean over the groups. Its standard error comes from
     * the delta method, which holds only while the weight is spread over many slices; else there is none.
     */
    public Estimate softmaxWeightedMean(Sampling sampling, double temperature, int groups, boolean withGradient) {
        Estimate estimate = sampling.run(
                count -> SoftMaximum.of(values(count), temperature, groups).fit());
        SoftMaximum last = SoftMaximum.of(values, temperature, groups);
        estimate = last.effectiveCount >= MIN_EFFECTIVE_COUNT ? estimate : estimate.withoutStandardError();
        return withGradient ? estimate.withGradient(gradient(last.derivatives)) : estimate;
    }

    /** The derivatives of the last {@link #softmaxWeightedMean} with respect to the slices' costs. */
    public double[] softmaxDerivatives(double temperature, int groups) {
        return SoftMaximum.of(values, temperature, groups).derivatives;
    }

    /** An estimate, its derivatives with respect to the slices' costs, and the least effective number of slices in a group. */
    private record SoftMaximum(Sampling.Fit fit, double[] derivatives, double effectiveCount) {
        static SoftMaximum of(double[] values, double temperature, int maxGroups) {
            int groups = Math.min(maxGroups, values.length);
            double[] deviations = new double[values.length];
            double[] derivatives = new double[values.length];
            double cost = 0;
            double effectiveCount = values.length;
            for (int group = 0; group < groups; group++) {
                int[] members = IntStream.iterate(group, index -> index < values.length, index -> index + groups)
                        .toArray();
                double[] costs = Permutations.select(values, members);
                double[] weights = Vectors.softmax(costs, temperature);
                double mean = Vectors.dot(costs, weights);
                for (int k = 0; k < members.length; k++) {
                    double deviation = weights[k] * (costs[k] - mean) / groups;
                    deviations[members[k]] = values.length * deviation;
                    derivatives[members[k]] = weights[k] / groups + deviation / temperature;
                }
                cost += mean / groups;
                effectiveCount = Math.min(effectiveCount, 1 / Vectors.dot(weights, weights));
            }
            return new SoftMaximum(new Sampling.Fit(cost, deviations), derivatives, effectiveCount);
        }
    }

    /** How many threads may hold scratch space for slices at once. */
    public static double threads(double slices) {
        return Math.max(1, Math.min(Math.ceil(slices), Runtime.getRuntime().availableProcessors()));
    }
}
