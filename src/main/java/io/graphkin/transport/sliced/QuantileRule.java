package io.graphkin.transport.sliced;

import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.transport.NorthWestCorner;
import io.graphkin.transport.Plan;
import io.graphkin.transport.sliced.projection.Slice;
import java.util.stream.IntStream;

/** How a slice of any size becomes a fixed number of quantiles. */
public enum QuantileRule {
    /**
     * The mean of the quantile function over each of the equal bins. It honours masses, ignores duplication, and never
     * gives a distance above the sliced Wasserstein distance.
     */
    BIN_MEAN,
    /**
     * The rule of the SLOSH paper: the piecewise linear function through (cumulative mass, position), read at the right
     * end of each bin. Left of its first point it is extrapolated, as in the authors' code.
     */
    INTERPOLATED;

    double[] quantiles(Slice slice, int count) {
        return this == BIN_MEAN ? binMeans(slice, count) : interpolated(slice, count);
    }

    private static double[] binMeans(Slice slice, int count) {
        Plan coupling = NorthWestCorner.of(slice.masses(), Vectors.filled(count, 1.0 / count));
        double[] means = new double[count];
        for (int step = 0; step < coupling.size(); step++) {
            means[coupling.columns()[step]] +=
                    count * coupling.values()[step] * slice.positions()[coupling.rows()[step]];
        }
        return means;
    }

    private static double[] interpolated(Slice slice, int count) {
        int[] withMass = IntStream.range(0, slice.masses().length)
                .filter(i -> slice.masses()[i] > 1e-15)
                .toArray();
        double[] positions = Permutations.select(slice.positions(), withMass);
        double[] masses = Permutations.select(slice.masses(), withMass);
        if (positions.length == 1) {
            return Vectors.filled(count, positions[0]);
        }
        double[] quantiles = new double[count];
        int right = 1;
        double massToRight = masses[0] + masses[1];
        for (int bin = 0; bin < count; bin++) {
            double level = (bin + 1.0) / count;
            while (massToRight < level && right < positions.length - 1) {
                massToRight += masses[++right];
            }
            double slope = (positions[right] - positions[right - 1]) / masses[right];
            quantiles[bin] = positions[right] - slope * Math.max(0, massToRight - level);
        }
        return quantiles;
    }
}
