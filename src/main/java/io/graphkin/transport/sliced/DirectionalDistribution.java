package io.graphkin.transport.sliced;

import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import java.util.List;

/**
 * A distribution of directions around a centre, with the concentration {@code kappa}. At 0 it is uniform.
 *
 * <p>References: De Cao and Aziz, The Power Spherical distribution (2020); Wood, Simulation of the von Mises Fisher
 * distribution (1994).
 */
public record DirectionalDistribution(Law law, double kappa) {
    /** The density, as a function of the cosine c to the centre. */
    public enum Law {
        /** {@code (1 + c)^kappa}. */
        POWER_SPHERICAL,
        /** {@code exp(kappa c)}. */
        VON_MISES_FISHER
    }

    /** Draws a direction around the unit vector {@code center}. */
    public double[] sampleAround(double[] center, SeededRandom random) {
        if (center.length == 1) {
            return center;
        }
        double cosine = sampleCosine(center.length, random);
        double[] direction = Vectors.scaled(
                OrthonormalFrames.randomPerpendicular(random, List.of(center), center.length),
                Math.sqrt(1 - cosine * cosine));
        Vectors.addScaled(cosine, center, direction);
        return direction;
    }

    /**
     * Turns a gradient with respect to the direction that {@link #sampleAround} draws with these random numbers into one with
     * respect to the centre. That direction is {@code c center + s w / |w|}, with {@code w = g - (g . center) center} for a
     * random g.
     */
    double[] pullBack(double[] center, SeededRandom random, double[] gradient) {
        if (center.length == 1) {
            return gradient.clone();
        }
        double cosine = sampleCosine(center.length, random);
        double[] drawn = random.nextDirection(center.length);
        double[] across = drawn.clone();
        OrthonormalFrames.orthogonalize(across, center);
        double[] ofAcross = Vectors.scaled(gradient, Math.sqrt(1 - cosine * cosine) / Vectors.norm(across));
        OrthonormalFrames.orthogonalize(ofAcross, Vectors.normalized(across));
        double[] ofCenter = Vectors.scaled(gradient, cosine);
        Vectors.addScaled(-Vectors.dot(drawn, center), ofAcross, ofCenter);
        Vectors.addScaled(-Vectors.dot(ofAcross, center), drawn, ofCenter);
        return ofCenter;
    }

    private double sampleCosine(int dimension, SeededRandom random) {
        double degreesOfFreedom = dimension - 1;
        if (law == Law.POWER_SPHERICAL) {
            return 2 * random.nextBeta(kappa + degreesOfFreedom / 2, degreesOfFreedom / 2) - 1;
        }
        double b = degreesOfFreedom / (2 * kappa + Math.sqrt(4 * kappa * kappa + degreesOfFreedom * degreesOfFreedom));
        double mode = (1 - b) / (1 + b);
        while (true) {
            double z = random.nextBeta(degreesOfFreedom / 2, degreesOfFreedom / 2);
            double cosine = (1 - (1 + b) * z) / (1 - (1 - b) * z);
            double logRatio = kappa * (cosine - mode)
                    + degreesOfFreedom * StrictMath.log((1 - mode * cosine) / (1 - mode * mode));
            if (logRatio >= StrictMath.log(random.nextDouble())) {
                return Math.max(-1, Math.min(1, cosine));
            }
        }
    }
}
