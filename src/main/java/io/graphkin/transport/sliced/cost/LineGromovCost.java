package io.graphkin.transport.sliced.cost;

import io.graphkin.math.Vectors;
import io.graphkin.transport.Plan;
import io.graphkin.transport.sliced.projection.Slice;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import org.jspecify.annotations.Nullable;

/**
 * The mean of {@code ((x - x')^2 - (y - y')^2)^2} over pairs of matched pairs, under the better of the ascending and
 * the descending coupling: an upper bound on Gromov-Wasserstein on a line. Both slices must have mean 0.
 *
 * <p>Formula: {@code 2 E(x^2 - y^2)^2 + 2 (A - B)^2 + 4 (A^2 + B^2 - 2 C^2)} with {@code A = E x^2}, {@code B = E y^2}
 * and {@code C = E xy}. With {@code S = E(x - y)^2} the last term is {@code 2 (A - B)^2 + 2 S (A + B + 2 C)}, which
 * does not cancel when the slices are alike.
 *
 * <p>Cost: O(n + m) time and memory on sorted slices.
 *
 * <p>Reference: Vayer, Flamary, Tavenard, Chapel and Courty, Sliced Gromov-Wasserstein (2019).
 */
public record LineGromovCost() implements OneDimensionalCost {
    /** One coupling of {@code x} with {@code sign * y}, where {@code y} is in reverse order if the sign is -1. */
    private record Match(Plan plan, int sign, double cost, double varianceX, double varianceY, double covariance) {}

    @Override
    public double between(Slice x, Slice y, MonotoneCoupling coupling, @Nullable PositionDerivatives derivatives) {
        double[] reversed = y.masses().clone();
        DoubleArrays.reverse(reversed);
        Match ascending = match(x.positions(), y.positions(), coupling.couple(x.masses(), y.masses()), 1);
        Match descending = match(x.positions(), y.positions(), coupling.couple(x.masses(), reversed), -1);
        Match best = descending.cost < ascending.cost ? descending : ascending;
        if (derivatives != null) {
            addDerivatives(x, y, best, derivatives);
        }
        return best.cost;
    }

    private static Match match(double[] x, double[] y, Plan plan, int sign) {
        int origin = sign > 0 ? 0 : y.length - 1;
        double meanSquareDifference = 0;
        double varianceDifference = 0;
        double differenceMoment = 0;
        double sumMoment = 0;
        for (int step = 0; step < plan.size(); step++) {
            double u = x[plan.rows()[step]];
            double v = sign * y[origin + sign * plan.columns()[step]];
            double mass = plan.values()[step];
            double squareDifference = (u - v) * (u + v);
            meanSquareDifference += mass * squareDifference * squareDifference;
            varianceDifference += mass * squareDifference;
            differenceMoment += mass * (u - v) * (u - v);
            sumMoment += mass * (u + v) * (u + v);
        }
        double cost = 2 * meanSquareDifference
                + 4 * varianceDifference * varianceDifference
                + 2 * differenceMoment * sumMoment;
        double variances = (sumMoment + differenceMoment) / 2;
        return new Match(
                plan,
                sign,
                cost,
                (variances + varianceDifference) / 2,
                (variances - varianceDifference) / 2,
                (sumMoment - differenceMoment) / 4);
    }

    private static void addDerivatives(Slice x, Slice y, Match match, PositionDerivatives derivatives) {
        Plan plan = match.plan;
        int origin = match.sign > 0 ? 0 : y.size() - 1;
        double sumX = 0;
        double sumY = 0;
        for (int step = 0; step < plan.size(); step++) {
            int column = origin + match.sign * plan.columns()[step];
            double u = x.positions()[plan.rows()[step]];
            double v = match.sign * y.positions()[column];
            double mass = 8 * plan.values()[step];
            double squareDifference = (u - v) * (u + v);
            double xDerivative =
                    mass * (u * (squareDifference + 3 * match.varianceX - match.varianceY) - 2 * match.covariance * v);
            double yDerivative = mass
                    * match.sign
                    * (v * (3 * match.varianceY - match.varianceX - squareDifference) - 2 * match.covariance * u);
            derivatives.x()[plan.rows()[step]] += xDerivative;
            derivatives.y()[column] += yDerivative;
            sumX += xDerivative;
            sumY += yDerivative;
        }
        // Moving a point also moves the mean that was subtracted.
        Vectors.addScaled(-sumX, x.masses(), derivatives.x());
        Vectors.addScaled(-sumY, y.masses(), derivatives.y());
    }
}
