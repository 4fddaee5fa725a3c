package io.graphkin.transport.bound;

import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.transport.NorthWestCorner;
import io.graphkin.transport.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Averages a quantile function over bins of equal mass, for many lists of positions that share their masses. Not
 * thread-safe.
 */
final class BinnedQuantiles {
    private final double[] masses;
    private final double[] bins;
    private final Sorter sorter = new Sorter();
    private final @Nullable Plan uniformCoupling;

    BinnedQuantiles(double[] masses, int count) {
        this.masses = masses;
        bins = Vectors.filled(count, 1.0 / count);
        uniformCoupling = Vectors.isConstant(masses) ? NorthWestCorner.of(masses, bins) : null;
    }

    /** Adds the means to {@code out} at {@code from}. */
    void write(double[] positions, double[] out, int from) {
        int[] order = sorter.order(positions);
        Plan coupling = uniformCoupling != null
                ? uniformCoupling
                : NorthWestCorner.of(Permutations.select(masses, order), bins);
        for (int step = 0; step < coupling.size(); step++) {
            out[from + coupling.columns()[step]] +=
                    bins.length * coupling.values()[step] * positions[order[coupling.rows()[step]]];
        }
    }
}
