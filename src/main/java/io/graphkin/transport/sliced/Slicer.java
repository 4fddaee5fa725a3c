package io.graphkin.transport.sliced;

import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;

/** Projects and sorts one cloud, slice after slice. It holds scratch space, so it serves one thread. */
public final class Slicer {
    private final Cloud cloud;
    private final boolean uniform;
    private final Sorter sorter;
    private final double[] projected;
    private final double[] sorted;

    /** A slice, and which of the cloud's points stands at each of its places. */
    record Ranked(Slice slice, int[] order) {
        /** Puts one value per place into the cloud's order. */
        double[] byPoint(double[] byPlace) {
            double[] values = new double[order.length];
            for (int place = 0; place < order.length; place++) {
                values[order[place]] = byPlace[place];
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

    /** The next call may overwrite the positions. */
    public Slice slice(Projection projection) {
        if (!uniform) {
            return ranked(projection).slice;
        }
        projection.project(cloud, projected);
        sorter.sort(projected, sorted);
        return new Slice(sorted, cloud.masses());
    }

    Ranked ranked(Projection projection) {
        projection.project(cloud, projected);
        int[] order = new int[projected.length];
        double[] positions = new double[projected.length];
        sorter.sort(projected, positions, order);
        double[] masses = uniform ? cloud.masses() : Permutations.select(cloud.masses(), order);
        return new Ranked(new Slice(positions, masses), order);
    }
}
