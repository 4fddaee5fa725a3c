package io.graphkin.transport.sliced.projection;

import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;

/** Projects and sorts one cloud, slice after slice. It holds scratch space, so it is not thread-safe. */
public final class Slicer {
    private final Cloud cloud;
    private final boolean uniform;
    private final Sorter sorter;
    private final double[] projected;
    private final double[] sorted;

    /** A slice, and the index in the cloud of the point at each of its sorted positions. */
    public record Ranked(Slice slice, int[] order) {
        /** Reorders one value per sorted position into the order of the cloud's points. */
        public double[] byPoint(double[] byRank) {
            double[] values = new double[order.length];
            for (int rank = 0; rank < order.length; rank++) {
                values[order[rank]] = byRank[rank];
            }
            return values;
        }
    }

    public Slicer(Cloud cloud) {
        this.cloud = cloud;
        uniform = Vectors.isConstant(cloud.masses());
        sorter = new Sorter();
        projected = new double[cloud.size()];
        sorted = new double[cloud.size()];
    }

    /** The sorted slice under a projection. The next call may overwrite its positions. */
    public Slice slice(Projection projection) {
        if (!uniform) {
            return ranked(projection).slice;
        }
        projection.project(cloud, projected);
        sorter.sort(projected, sorted);
        return new Slice(sorted, cloud.masses());
    }

    public Ranked ranked(Projection projection) {
        projection.project(cloud, projected);
        int[] order = new int[projected.length];
        double[] positions = new double[projected.length];
        sorter.sort(projected, positions, order);
        double[] masses = uniform ? cloud.masses() : Permutations.select(cloud.masses(), order);
        return new Ranked(new Slice(positions, masses), order);
    }
}
