package io.graphkin.transport.spatial;

import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;

/** Points that are arranged for exact nearest-neighbour queries under the Euclidean distance. Immutable. */
public sealed interface PointIndex permits KdTreeIndex, BlockedScan {
    /** Beyond this dimension a tree visits so many of its leaves that a vectorised scan is faster. */
    int MAX_TREE_DIMENSION = 12;

    /** Takes one row per point. */
    static PointIndex of(Matrix points, Execution execution) {
        return points.columns() <= MAX_TREE_DIMENSION
                ? new KdTreeIndex(KdTree.of(points, KdTreeIndex.LEAF_SIZE, execution))
                : BlockedScan.of(points);
    }

    static Workload buildWorkload(double size, double dimension) {
        return dimension <= MAX_TREE_DIMENSION
                ? KdTree.workload(size, dimension, KdTreeIndex.LEAF_SIZE)
                : new Workload(6 * size * dimension, size * (8 + 16 * dimension));
    }

    /** A forecast of finding the nearest of {@code size} points for each query. */
    static Workload queryWorkload(double queries, double size, double dimension) {
        double scan = size * (0.6 + 0.1 * dimension);
        double descent = 8 * Math.log(size + 1) * Math.pow(1.7, dimension);
        return new Workload(
                queries * (20 + (dimension <= MAX_TREE_DIMENSION ? Math.min(4 * scan, descent) : scan)),
                12 * queries + 50_000);
    }

    /** The points in the index's own order, in which neighbours tend to follow each other. */
    Matrix points();

    /** For each row of {@link #points}, the row that the point was given in. */
    int[] order();

    /** The {@code count} nearest points of each row of {@code queries}. There must be that many. */
    Neighbours nearest(Matrix queries, int count, Execution execution);

    long bytes();
}
