package io.graphkin.neural.training;

import io.graphkin.math.Vectors;

/** How a gradient moves a weight. Its moments are plain arrays, since DJL's optimizers cannot be checkpointed. */
public enum Optimizer {
    /** Kingma and Ba, Adam (2015), with their constants. */
    ADAM,
    /** With momentum 0.9. */
    SGD;

    /** Steps count from 1. */
    void move(double[] weight, double[] gradient, double[] mean, double[] square, double rate, long step) {
        if (this == SGD) {
            Vectors.scale(mean, 0.9);
            Vectors.addScaled(1, gradient, mean);
            Vectors.addScaled(-rate, mean, weight);
            return;
        }
        double correction = Math.sqrt(1 - StrictMath.pow(0.999, (double) step));
        double stride = rate * correction / (1 - StrictMath.pow(0.9, (double) step));
        for (int i = 0; i < weight.length; i++) {
            mean[i] = 0.9 * mean[i] + 0.1 * gradient[i];
            square[i] = 0.999 * square[i] + 0.001 * gradient[i] * gradient[i];
            weight[i] -= stride * mean[i] / (Math.sqrt(square[i]) + 1e-8 * correction);
        }
    }
}
