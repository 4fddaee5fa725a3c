package io.graphkin.neural.training;

import io.graphkin.math.Vectors;

/**
 * The rule by which a gradient updates a weight. The moments are kept in plain arrays, since DJL's optimizers cannot be
 * checkpointed.
 *
 * <p>Cost: a step takes time and memory linear in the size of the weight.
 */
public enum Optimizer {
    /** Adam (Kingma and Ba, 2015), with the decay rates 0.9 and 0.999 that they recommend. */
    ADAM,
    /** Stochastic gradient descent with momentum 0.9. */
    SGD;

    /** Updates the weight and its moments in place. Steps count from 1. */
    void update(
            double[] weight, double[] gradient, double[] firstMoment, double[] secondMoment, double rate, long step) {
        if (this == SGD) {
            Vectors.scale(firstMoment, 0.9);
            Vectors.addScaled(1, gradient, firstMoment);
            Vectors.addScaled(-rate, firstMoment, weight);
            return;
        }
        double biasCorrection = Math.sqrt(1 - StrictMath.pow(0.999, (double) step));
        double stepSize = rate * biasCorrection / (1 - StrictMath.pow(0.9, (double) step));
        for (int i = 0; i < weight.length; i++) {
            firstMoment[i] = 0.9 * firstMoment[i] + 0.1 * gradient[i];
            secondMoment[i] = 0.999 * secondMoment[i] + 0.001 * gradient[i] * gradient[i];
            weight[i] -= stepSize * firstMoment[i] / (Math.sqrt(secondMoment[i]) + 1e-8 * biasCorrection);
        }
    }
}
