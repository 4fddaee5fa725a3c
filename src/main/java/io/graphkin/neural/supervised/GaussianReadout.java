package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/**
 * Pools padded sets of vectors into their covariance, or its approximate root, times their mean.
 *
 * @param rootSteps Newton-Schulz steps; 0 takes no root
 * @param snr of the noise that is added in learning before a root is taken, in decibels
 */
public record GaussianReadout(int rootSteps, double snr) {
    /** {@code sets} has the axes item, element and column, and {@code mask} 1 for each element. Gives a row per item. */
    Tensor pool(Tape tape, Tensor sets, Tensor mask) {
        Tensor count = mask.sum(1);
        Tensor points = rootSteps > 0 && tape.learns() ? noisy(tape, sets, mask, count) : sets;
        Tensor mean = points.sum(1).div(count);
        Tensor gaps = points.sub(mean).mul(mask).div(count.sqrt());
        Tensor along = gaps.matMul(mean.transposed());
        if (rootSteps == 0) {
            return gaps.transposed().matMul(along).squeeze(2);
        }
        Tensor trace = gaps.squaredLengths().sum(1).add(Tensor.TINY);
        // With C the gaps, f(C'C) C' = C' f(CC'), so the iteration runs on whichever product is smaller.
        Tensor product = sets.size(1) < sets.size(2)
                ? gaps.transposed()
                        .matMul(inverseRoot(tape, gaps.matMul(gaps.transposed()).div(trace))
                                .matMul(along))
                : inverseRoot(tape, gaps.transposed().matMul(gaps).div(trace))
                        .matMul(gaps.transposed().matMul(along));
        return product.div(trace.sqrt()).squeeze(2);
    }

    private Tensor inverseRoot(Tape tape, Tensor matrices) {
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
        Tensor deviation = variance.add(Tensor.TINY).sqrt().mul(StrictMath.pow(10, -snr / 20));
        return sets.add(
                tape.drawn(SeededRandom::nextGaussian, sets.shape()).mul(mask).mul(deviation));
    }
}
