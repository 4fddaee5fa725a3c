package io.graphkin.transport.tree;

import io.graphkin.math.Twins;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;

/** Two lists of weights, on the same bins or edges. */
public record Histograms(double[] a, double[] b) {
    /** The clouds' masses on every place that either has. */
    public static Histograms onSharedBins(Cloud a, Cloud b) {
        Twins twins = Twins.of(a.byAxis().transposed().above(b.byAxis().transposed()));
        return new Histograms(twins.sums(a.masses(), 0), twins.sums(b.masses(), a.size()));
    }

    /** The L1 distance. */
    public double gap() {
        return Vectors.manhattanDistance(a, b);
    }

    /** The sum of {@code (a - b) log(a / b)} once {@code smoothing} is added to both; infinite if just one has a 0. */
    public double jeffrey(double smoothing) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] == b[k] ? 0 : (a[k] - b[k]) * (Math.log(a[k] + smoothing) - Math.log(b[k] + smoothing));
        }
        return sum;
    }
}
