package io.graphkin.transport.tree;

import io.graphkin.math.Twins;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;

/** Two lists of weights, on the same bins or edges. */
public record Histograms(double[] a, double[] b) {
    /** The clouds' masses, with one bin for each distinct point of either. */
    public static Histograms onSharedBins(Cloud a, Cloud b) {
        Twins duplicates = Twins.of(a.byAxis().transposed().above(b.byAxis().transposed()));
        return new Histograms(duplicates.sums(a.masses(), 0), duplicates.sums(b.masses(), a.size()));
    }

    /** The L1 distance. */
    public double gap() {
        return Vectors.manhattanDistance(a, b);
    }

    /**
     * The Jeffreys divergence, the sum of {@code (a - b) log(a / b)}, with {@code smoothing} added to both inside the
     * logarithm. Without smoothing it is infinite if a bin is empty on only one side.
     */
    public double jeffrey(double smoothing) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] == b[k] ? 0 : (a[k] - b[k]) * (Math.log(a[k] + smoothing) - Math.log(b[k] + smoothing));
        }
        return sum;
    }
}
