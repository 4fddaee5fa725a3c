package io.graphkin.transport.sliced;

import io.graphkin.transport.Plan;
import io.graphkin.transport.Staircase;
import org.jspecify.annotations.Nullable;

/**
 * Couples two sorted slices in order. With uniform masses all slices of a pair have the same plan, which is computed
 * once.
 */
public final class Ranks {
    private final boolean uniform;
    private final boolean oneToOne;
    private volatile @Nullable Plan cachedPlan;

    public Ranks(SlicedCloud a, SlicedCloud b) {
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
        Plan plan = cachedPlan;
        if (plan == null) {
            plan = Staircase.of(rowMasses, columnMasses).withoutZeros();
            cachedPlan = plan;
        }
        return plan;
    }
}
