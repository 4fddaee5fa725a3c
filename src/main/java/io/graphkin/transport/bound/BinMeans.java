package io.graphkin.transport.bound;

import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Staircase;
import org.jspecify.annotations.Nullable;

/** The mean of a quantile function over equal bins, for many lists of positions with the same masses. One thread's. */
final class BinMeans {
    private final double[] masses;
    private final double[] bins;
    private final Sorter sorter = new Sorter();
    private final @Nullable Plan evenShares;

    BinMeans(double[] masses, int count) {
        this.masses = masses;
        bins = Vectors.filled(count, 1.0 / count);
        evenShares = Vectors.isConstant(masses) ? Staircase.of(masses, bins) : null;
    }

    /** Adds the means to {@code out} at {@code from}. */
    void write(double[] positions, double[] out, int from) {
        int[] order = sorter.order(positions);
        Plan shares = evenShares != null ? evenShares : Staircase.of(Permutations.select(masses, order), bins);
        for (int step = 0; step < shares.size(); step++) {
            out[from + shares.columns()[step]] +=
                    bins.length * shares.values()[step] * positions[order[shares.rows()[step]]];
        }
    }
}
