package io.graphkin.transport.sliced.cost;

import io.graphkin.transport.NorthWestCorner;
import io.graphkin.transport.Plan;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import org.jspecify.annotations.Nullable;

/**
 * Couples two sorted slices in order. With uniform masses all slices of a pair have the same plan, which is computed
 * once.
 */
public final class MonotoneCoupling {
    private final boolean uniform;
    private final boolean oneToOne;
    private volatile @Nullable Plan cachedPlan;

    public MonotoneCoupling(SlicedCloud a, SlicedCloud b) {
        uniform = a.isUniform() && b.isUniform();
        oneToOne = uniform && a.cloud().size() == b.cloud().size();
    }

    /** Whether both sides have the same number of equal masses. */
    boolean isOneToOne() {
        return oneToOne;
    }

    Plan couple(double[] rowMasses, double[] columnMasses) {
        if (!uniform) {
            return NorthWestCorner.of(rowMasses, columnMasses);
        }
        Plan plan = cachedPlan;
        if (plan == null) {
            plan = NorthWestCorner.of(rowMasses, columnMasses).withoutZeros();
            cachedPlan = plan;
        }
        return plan;
    }
}
