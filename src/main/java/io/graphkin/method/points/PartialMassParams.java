package io.graphkin.method.points;

import io.graphkin.math.Vectors;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Fault;
import io.graphkin.transport.exact.PartialSolver;
import org.jspecify.annotations.Nullable;

/** The parameter that says how much mass a partial method moves. */
public record PartialMassParams(
        @Param(
                doc = "The total mass to move. By default it is the smaller of the two items' total masses; a "
                        + "comparison reports the value used.",
                min = 1e-100)
        @Nullable
        Double mass) {
    /** The mass to move between two sides with these masses. Throws if either has less than was asked for. */
    public double massToMove(double[] a, double[] b) {
        double available = Math.min(Vectors.sum(a), Vectors.sum(b));
        if (mass != null && mass > available * (1 + PartialSolver.MASS_TOLERANCE)) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "mass is " + mass + ", but the masses of one side sum to only " + available
                            + "; lower it, or send larger masses.",
                    "/params/mass");
        }
        return mass != null ? Math.min(mass, available) : available;
    }
}
