package io.graphkin.transport.sliced;

import io.graphkin.transport.Plan;
import io.graphkin.transport.Staircase;
import org.jspecify.annotations.Nullable;

/** Couples two slices in order. With uniform masses all slices of a pair are coupled alike, which is found once. */
public final class Ranks {
    private final boolean uniform;
    private final boolean oneToOne;
    private volatile @Nullable Plan shared;

    Ranks(SlicedCloud a, SlicedCloud b) {
        uniform = a.isUniform() && b.isUniform();
        oneToOne = uniform && a.cloud().size() == b.cloud().size();
    }

    /** Whether both sides have the same number of equal masses. */
    boolean areOneToOne() {
        return oneToOne;
    }

    Plan couple(double[] rowMasses, double[] columnMasses) {
        if (!uniform) {
            return Staircase.of(rowMasses, columnMasses);
        }
        Plan plan = shared;
        if (plan == null) {
            plan = Staircase.of(rowMasses, columnMasses).withoutZeros();
            shared = plan;
        }
        return plan;
    }
}
