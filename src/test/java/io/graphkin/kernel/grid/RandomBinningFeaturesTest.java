package io.graphkin.kernel.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import org.junit.jupiter.api.Test;

class RandomBinningFeaturesTest {
    private static SparseVector counts(RandomBinningFeatures grids, Matrix points, long[]... labellings) {
        return grids.counts(points, Vectors.filled(points.rows(), 1), labellings, Execution.UNBOUNDED);
    }

    @Test
    void twoPointsShareACellAsOftenAsTheLaplacianKernelSays() {
        var grids = new RandomBinningFeatures(0, 40_000, 1, 0);

        double share = counts(grids, new Matrix(1, 2, new double[] {0.1, 0.2}), new long[1])
                .dot(counts(grids, new Matrix(1, 2, new double[] {0.3, 0.5}), new long[1]));

        // Gamma is 2 and the distance 0.5; four deviations are 0.01.
        assertEquals(Math.exp(-1), share, 0.01);
    }

    @Seeded
    void eachGridCountsEveryPointOnceUnderItsOwnLabel(long seed) {
        Matrix points = Samples.matrix(Samples.random(seed), 4, 3);
        long[] labels = {1, 1, 2, 2};
        var grids = new RandomBinningFeatures(3, 1, 1, seed);

        assertEquals(
                4,
                Vectors.sum(counts(new RandomBinningFeatures(0, 1, 1, seed), points, labels)
                        .values()));
        assertThat(counts(grids, points, labels, labels).size()).isLessThanOrEqualTo(4 * 4 * 2);
        assertEquals(0, counts(grids, points, labels).dot(counts(grids, points, new long[] {3, 3, 4, 4})));
    }
}
