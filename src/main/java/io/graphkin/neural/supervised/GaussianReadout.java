package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/**
 * Pools each padded set of vectors into its covariance matrix, or the approximate square root of that, times its mean.
 *
 * <p>Cost: for n vectors of width f, O(n f) time without the root. With it, O(n f s + rootSteps s^3) time and
 * O(n f + rootSteps s^2) memory, where s is the smaller of n and f.
 *
 * <p>Reference: Chen et al., Distribution Knowledge Embedding for Graph Pooling (2022), equations 6, 10 and 12.
 *
 * @param rootSteps the number of Newton-Schulz steps; 0 takes no root
 * @param snr the signal-to-noise ratio, in decibels, of the noise that training adds before a root is taken
 */
public record GaussianReadout(int rootSteps, double snr) {
    /**
     * Returns one row per item. {@code sets} has the axes item, element and column, and {@code mask} is 1 for each real
     * element.
     */
    Tensor pool(Tape tape, Tensor sets, Tensor mask) {
        Tensor count = mask.sum(1);
        Tensor points = rootSteps > 0 && tape.isTraining() ? noisy(tape, sets, mask, count) : sets;
        Tensor mean = points.sum(1).div(count);
        Tensor centered = points.sub(mean).mul(mask).div(count.sqrt());
        Tensor alongMean = centered.matMul(mean.transposed());
        if (rootSteps == 0) {
            return centered.transposed().matMul(alongMean).squeeze(2);
        }
        Tensor trace = centered.squaredNorms().sum(1).add(Tensor.EPSILON);
        // For the centred rows C, f(C'C) C' = C' f(CC'), so the iteration runs on whichever product is smaller.
        Tensor product = sets.size(1) < sets.size(2)
                ? centered.transposed()
                        .matMul(newtonSchulzInverseRoot(
                                        tape,
                                        centered.matMul(centered.transposed()).div(trace))
                                .matMul(alongMean))
                : newtonSchulzInverseRoot(
                                tape, centered.transposed().matMul(centered).div(trace))
                        .matMul(centered.transposed().matMul(alongMean));
        return product.div(trace.sqrt()).squeeze(2);
    }

    private Tensor newtonSchulzInverseRoot(Tape tape, Tensor matrices) {
        Tensor identity = tape.constant(Matrix.identity(matrices.width()));
        Tensor root = matrices;
        Tensor inverse = identity;
        for (int step = 0; step < rootSteps; step++) {
            Tensor factor = identity.mul(1.5).sub(inverse.matMul(root).mul(0.5));
            root = root.matMul(factor);
            inverse = factor.matMul(inverse);
        }
        return inverse;
    }

    private Tensor noisy(Tape tape, Tensor sets, Tensor mask, Tensor count) {
        Tensor mean = sets.mean(2).sum(1).div(count);
        Tensor variance = sets.sub(mean).mul(mask).square().mean(2).sum(1).div(count);
        Tensor deviation = variance.add(Tensor.EPSILON).sqrt().mul(StrictMath.pow(10, -snr / 20));
        return sets.add(
                tape.sample(SeededRandom::nextGaussian, sets.shape()).mul(mask).mul(deviation));
    }
}
