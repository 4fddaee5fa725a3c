package io.graphkin.transport.sliced;

import io.graphkin.math.BucketSorter;
import io.graphkin.math.Loops;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;
import java.util.Arrays;

/** Projects and sorts one cloud, direction after direction. It holds scratch space, so it serves one thread. */
public final class Slicer {
    private final Cloud cloud;
    private final boolean uniform;
    private final BucketSorter sorter;
    private final double[] projected;

    public Slicer(Cloud cloud) {
        this.cloud = cloud;
        uniform = Vectors.isConstant(cloud.masses());
        sorter = new BucketSorter(cloud.size());
        projected = new double[cloud.size()];
    }

    /** The positions along {@code direction}, in the cloud's order. The next call overwrites them. */
    public double[] project(double[] direction) {
        Arrays.fill(projected, 0);
        for (int axis = 0; axis < direction.length; axis++) {
            Loops.ACTIVE.addScaled(
                    direction[axis], cloud.byAxis().values(), axis * projected.length, projected, 0, projected.length);
        }
        return projected;
    }

    public Slice slice(double[] direction) {
        project(direction);
        if (uniform) {
            double[] sorted = new double[projected.length];
            sorter.sort(projected, sorted);
            return new Slice(sorted, cloud.masses());
        }
        int[] order = sorter.order(projected);
        return new Slice(Permutations.select(projected, order), Permutations.select(cloud.masses(), order));
    }
}
