package io.graphkin.data;

import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;
import org.jspecify.annotations.Nullable;

/** The rules for masses: one per element, none negative, not all zero. */
public final class Masses {
    private Masses() {}

    /** Throws a fault that points at {@code field} unless the masses obey the rules. */
    public static void check(String field, double[] masses, int count, String counted) {
        Nodes.requireLength(field, masses.length, count, counted);
        for (int i = 0; i < masses.length; i++) {
            if (masses[i] < 0) {
                throw new Fault(
                        Fault.Code.INVALID_ITEM,
                        field + " must not be negative, but entry " + i + " of " + count + " is " + masses[i] + ".",
                        "/" + field + "/" + i);
            }
        }
        if (Vectors.maxAbs(masses) == 0) {
            throw new Fault(
                    Fault.Code.INVALID_ITEM,
                    "All " + count + " " + field + " are 0; at least one must be positive.",
                    "/" + field);
        }
    }

    /** Masses that sum to 1; uniform ones if none are given. */
    public static double[] normalized(double @Nullable [] masses, int count) {
        return masses == null || Vectors.isConstant(masses)
                ? Vectors.filled(count, 1.0 / count)
                : Vectors.divided(masses, Vectors.sum(masses));
    }
}
