package io.graphkin.transport.sliced;

import io.graphkin.math.Frames;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import java.util.List;

/**
 * A law of directions around a centre, as tight as {@code kappa} says. At 0 it is uniform.
 *
 * <p>References: De Cao and Aziz, The Power Spherical distribution (2020); Wood, Simulation of the von Mises Fisher
 * distribution (1994).
 */
public record Concentration(Law law, double kappa) {
    /** The density, as a function of the cosine c to the centre. */
    public enum Law {
        /** {@code (1 + c)^kappa}. */
        POWER_SPHERICAL,
        /** {@code exp(kappa c)}. */
        VON_MISES_FISHER
    }

    public double[] around(double[] center, SeededRandom random) {
        if (center.length == 1) {
            return center;
        }
        double cosine = cosine(center.length, random);
        double[] direction = Vectors.scaled(
                Frames.perpendicular(random, List.of(center), center.length), Math.sqrt(1 - cosine * cosine));
        Vectors.addScaled(cosine, center, direction);
        return direction;
    }

    private double cosine(int dimension, SeededRandom random) {
        double freedom = dimension - 1;
        if (law == Law.POWER_SPHERICAL) {
            return 2 * random.nextBeta(kappa + freedom / 2, freedom / 2) - 1;
        }
        double b = freedom / (2 * kappa + Math.sqrt(4 * kappa * kappa + freedom * freedom));
        double mode = (1 - b) / (1 + b);
        while (true) {
            double z = random.nextBeta(freedom / 2, freedom / 2);
            double cosine = (1 - (1 + b) * z) / (1 - (1 - b) * z);
            double logRatio =
                    kappa * (cosine - mode) + freedom * StrictMath.log((1 - mode * cosine) / (1 - mode * mode));
            if (logRatio >= StrictMath.log(random.nextDouble())) {
                return Math.max(-1, Math.min(1, cosine));
            }
        }
    }
}
