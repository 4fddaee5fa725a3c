package io.graphkin.transport.tree;

import io.graphkin.math.DuplicateRows;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;

/** Two lists of weights, on the same bins or edges. */
public record HistogramPair(double[] a, double[] b) {
    /** The clouds' masses, with one bin for each distinct point of either. */
    public static HistogramPair onSharedBins(Cloud a, Cloud b, Execution execution) {
        DuplicateRows duplicates =
                DuplicateRows.of(a.byAxis().transposed().stackedAbove(b.byAxis().transposed()), execution);
        return new HistogramPair(duplicates.sums(a.masses(), 0), duplicates.sums(b.masses(), a.size()));
    }

    /** The L1 distance. */
    public double l1Distance() {
        return Vectors.manhattanDistance(a, b);
    }

    /**
     * The Jeffreys divergence, the sum of {@code (a - b) log(a / b)}, with {@code smoothing} added to both inside the
     * logarithm. Without smoothing it is infinite if a bin is empty on only one side.
     */
    public double jeffreysDivergence(double smoothing) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] == b[k] ? 0 : (a[k] - b[k]) * (Math.log(a[k] + smoothing) - Math.log(b[k] + smoothing));
        }
        return sum;
    }
}
