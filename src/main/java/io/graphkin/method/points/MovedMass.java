package io.graphkin.method.points;

import io.graphkin.math.Vectors;
import io.graphkin.method.Param;
import io.graphkin.support.Fault;
import io.graphkin.transport.exact.PartialSolver;
import org.jspecify.annotations.Nullable;

/** How much a partial method moves. */
public record MovedMass(
        @Param(
                doc = "How much mass to move. By default the smaller of the items' totals; a comparison echoes that.",
                min = 1e-100)
        @Nullable
        Double mass) {
    /** Throws if either side has less. */
    public double between(double[] a, double[] b) {
        double most = Math.min(Vectors.sum(a), Vectors.sum(b));
        if (mass != null && mass > most * (1 + PartialSolver.SAME_TOTAL)) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "mass is " + mass + ", but the masses of one side sum to only " + most
                            + "; lower it, or send larger masses.",
                    "/params/mass");
        }
        return mass != null ? Math.min(mass, most) : most;
    }
}
