package io.graphkin.transport.sliced;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import java.util.Arrays;

/**
 * A centred cloud, its principal axes, and the cloud rotated into the coordinates of those axes. Each axis points to
 * the side of the longer tail, so that the skewness along it is not negative.
 *
 * <p>Cost: O(n d^2 + d^3) time and O(n d + d^2) memory.
 *
 * @param axes one row per axis, by descending variance; those without variance are left out, but one always remains
 */
public record PrincipalAxes(Cloud cloud, Matrix axes, Cloud rotated) {
    private static final double NO_VARIANCE = 1e-13;

    public static PrincipalAxes of(Cloud centered, Execution execution) {
        SymmetricEigen eigen = SymmetricEigen.of(centered.covariance(execution), true, execution)
                .descending();
        long rank = Arrays.stream(eigen.values())
                .filter(variance -> variance > NO_VARIANCE * eigen.values()[0])
                .count();
        Matrix axes = eigen.vectors().selectRows(Permutations.identity((int) Math.max(1, rank)));
        Matrix coordinates = axes.sparseTimes(centered.byAxis(), execution);
        for (int axis = 0; axis < axes.rows(); axis++) {
            double[] cubes = Arrays.stream(coordinates.row(axis))
                    .map(value -> value * value * value)
                    .toArray();
            if (Vectors.dot(cubes, centered.masses()) < 0) {
                axes.addRow(axis, -2, axes, axis);
                coordinates.addRow(axis, -2, coordinates, axis);
            }
        }
        return new PrincipalAxes(centered, axes, centered.withCoordinates(coordinates));
    }

    public long bytes() {
        return cloud.bytes() + axes.bytes() + rotated.bytes();
    }
}
