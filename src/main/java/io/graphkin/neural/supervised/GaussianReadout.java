package io.graphkin.neural.supervised;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;

/**
 * Pools each padded set of vectors into its covariance matrix, or the approximate square root of that, times its mean,
 * or into one of the forms that keep the whole matrix, which take O(n f^2 + rootSteps f^3) time.
 *
 * <p>Cost: for n vectors of width f, O(n f) time without the root. With it, O(n f s + rootSteps s^3) time and
 * O(n f + rootSteps s^2) memory, where s is the smaller of n and f.
 *
 * <p>Reference: Chen et al., Distribution Knowledge Embedding for Graph Pooling (2022), equations 6, 10 and 12.
 *
 * @param rootSteps the number of Newton-Schulz steps; 0 takes no root
 * @param snr the signal-to-noise ratio, in decibels, of the noise that training adds before a root is taken
 */
public record GaussianReadout(Form form, int rootSteps, double snr) {
    /** What is made of the mean m and the covariance S. All but the first are the baselines of the paper's table 3. */
    public enum Form {
        /** {@code S m}. */
        DKE,
        /** S, or its root, and m, one after the other. */
        VCAT,
        /** {@code S + m m'}, or its root, and m. */
        ING,
        /** The matrix {@code [[S + m m', m], [m', 1]]}, or its root. */
        EMBD;

        public double length(double width) {
            return switch (this) {
                case DKE -> width;
                case VCAT, ING -> width * (width + 1);
                case EMBD -> (width + 1) * (width + 1);
            };
        }
    }

    /**
     * Returns one row per item. {@code sets} has the axes item, element and column, and {@code mask} is 1 for each real
     * element.
     */
    Tensor pool(Tape tape, Tensor sets, Tensor mask) {
        Tensor count = mask.sum(1);
        Tensor points = rootSteps > 0 && tape.isTraining() ? noisy(tape, sets, mask, count) : sets;
        Tensor mean = points.sum(1).div(count);
        Tensor centered = points.sub(mean).mul(mask).div(count.sqrt());
        if (form != Form.DKE) {
            Tensor rows = form == Form.VCAT
                    ? centered
                    : (form == Form.EMBD ? points.concat(mask, 2) : points).div(count.sqrt());
            Tensor moments = rootIfWanted(tape, rows.transposed().matMul(rows)).reshape(sets.size(0), -1);
            return form == Form.EMBD ? moments : moments.concat(mean.squeeze(1), 1);
        }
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

    private Tensor rootIfWanted(Tape tape, Tensor matrices) {
        if (rootSteps == 0) {
            return matrices;
        }
        Tensor trace = matrices.mul(tape.constant(Matrix.identity(matrices.width())))
                .sum(2)
                .sum(1)
                .add(Tensor.EPSILON);
        return newtonSchulzInverseRoot(tape, matrices.div(trace))
                .matMul(matrices)
                .div(trace.sqrt());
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
