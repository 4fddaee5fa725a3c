package io.graphkin.neural.unsupervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Variational inference on the sphere. Each step samples from the model, moves a copy of the samples towards the target
 * by Langevin dynamics, and reduces the distance to that copy. The target is a mixture of von Mises-Fisher
 * distributions.
 *
 * <p>Cost: beyond the flow and one sliced distance, a step takes O(s n c d) time and O(s n (c + d)) memory, for s
 * Langevin steps, n samples, c centres and d coordinates.
 *
 * <p>Reference: Bonet et al., Spherical Sliced-Wasserstein (2023), algorithm 2.
 *
 * @param flow the model; null for a power spherical distribution, which needs three coordinates
 */
public record SphericalVariationalModel(@Nullable SphereFlow flow, int dimension, PointSetLoss distance) {
    private static final String CONCENTRATION = "concentration";

    /**
     * The target distribution, whose density is proportional to the sum of {@code mass exp(concentration center'x)}.
     */
    public record Target(Matrix centers, double[] masses, double concentration) {
        private Tensor logTerms(Tape tape, Tensor points) {
            double[] logs = Arrays.stream(masses)
                    .map(mass -> Math.max(Tensor.MASKED_LOGIT, StrictMath.log(mass)))
                    .toArray();
            return points.matMul(tape.constant(centers.transposed()))
                    .mul(concentration)
                    .add(tape.constant(logs, 1, logs.length));
        }
    }

    /** Turns uniformly distributed unit vectors into samples from the model. */
    private Tensor draw(Tape tape, Tensor uniform) {
        if (flow != null) {
            return flow.apply(tape, uniform);
        }
        // In three coordinates, the height h of a uniform point along the centre is uniform in [-1, 1].
        // So 2 ((1 + h) / 2)^(1 / (kappa + 1)) - 1 is the height of a power spherical sample.
        Tensor center = center(tape);
        Tensor height = uniform.matMul(center.transposed());
        Tensor raised =
                logUnitHeight(height).div(kappa(tape).add(1)).exp().mul(2).sub(1);
        Tensor radius = raised.square().neg().add(1).maximum(Tensor.EPSILON).sqrt();
        return raised.mul(center).add(radius.mul(uniform.sub(height.mul(center)).normalized()));
    }

    /** The logarithm of the height after mapping it from [-1, 1] to [0, 1]. */
    private static Tensor logUnitHeight(Tensor height) {
        return height.add(1).div(2).maximum(Tensor.EPSILON).log();
    }

    private Tensor center(Tape tape) {
        return tape.weight("center", 1, dimension, SeededRandom::nextGaussian).normalized();
    }

    private static Tensor kappa(Tape tape) {
        return tape.weight(CONCENTRATION, 1, 1, unused -> 0).exp();
    }

    /**
     * The objective that trains the model towards the target. Only the size of a batch matters: it is the number of
     * samples.
     */
    public Objective<Integer> objective(Target target, int langevinSteps, double stepSize) {
        return (tape, batch) -> {
            Tensor samples = draw(tape, tape.constant(uniform(batch.size(), tape.random())));
            Tensor moved = tape.detach(samples);
            Tensor centers = tape.constant(target.centers);
            for (int step = 0; step < langevinSteps; step++) {
                Tensor drift =
                        target.logTerms(tape, moved).softmax(1).matMul(centers).mul(stepSize * target.concentration);
                Tensor noise = tape.sample(SeededRandom::nextGaussian, batch.size(), dimension);
                moved = moved.exponentialMap(drift.add(noise.mul(Math.sqrt(2 * stepSize))));
            }
            return distance.of(tape, samples, moved);
        };
    }

    private Matrix uniform(int count, SeededRandom random) {
        return random.nextDirections(count, dimension);
    }

    public Matrix sample(ParameterStore trained, int count, SeededRandom random, Execution execution) {
        return Tape.infer(trained, execution, tape -> draw(tape, tape.constant(uniform(count, random))));
    }

    /**
     * The effective sample size of {@code count} importance samples from the model, divided by {@code count}. It is 1
     * if the model equals the target.
     */
    public double effectiveShare(ParameterStore trained, Target target, int count, Execution execution) {
        Matrix uniform = uniform(count, new SeededRandom(0, 0));
        double[] logWeights = Tape.infer(trained, execution, tape -> {
                    Tensor samples = draw(tape, tape.constant(uniform));
                    Tensor logTarget = target.logTerms(tape, samples).logSumExp(1);
                    return flow != null
                            ? logTarget
                            : logTarget.sub(
                                    logUnitHeight(samples.matMul(center(tape).transposed()))
                                            .mul(kappa(tape)));
                })
                .values();
        if (flow != null) {
            Vectors.addScaled(1, flow.logJacobianDeterminants(trained, uniform, execution), logWeights);
        }
        double[] weights = Vectors.softmax(logWeights, 1);
        return 1 / (count * Vectors.dot(weights, weights));
    }
}
