package io.graphkin.transport.spatial;

import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import java.util.Arrays;

/**
 * A k-d tree in flat arrays. It reorders the points so that every aligned run of a power of two of them, down to the
 * leaf size, is one cell. Each cell is split across the axis on which a sample of its points is widest.
 *
 * <p>Node 1 is the root, and node k has the children 2k and 2k + 1. Nodes past the last point are empty; their boxes are
 * infinitely far from everything.
 *
 * <p>Cost: O(n d log n) time to build, on all cores, and O(n d) memory. Immutable once built.
 *
 * <p>Reference: Friedman, Bentley and Finkel, An Algorithm for Finding Best Matches in Logarithmic Expected Time (1977).
 */
public final class KdTree {
    /** A subtree of at most this many points is built in one step, of about a millisecond. */
    private static final int POINTS_PER_STEP = 1 << 13;

    /** About this many points of a cell choose the axis that it is split across. */
    private static final int MEASURED_POINTS = 24;

    private final int dimension;
    private final int leafSize;
    private final int leafCount;
    private final Matrix points;
    private final int[] order;

    /** For each node, the lower corner of its bounding box and then the upper. */
    private final double[] boxes;

    private KdTree(Matrix given, int leafSize) {
        this.leafSize = leafSize;
        dimension = given.columns();
        leafCount = Ranges.powerOfTwoAtLeast(Ranges.count(given.rows(), leafSize));
        points = given.copy();
        order = Permutations.identity(given.rows());
        boxes = Matrix.zeros(2 * leafCount, 2 * dimension).values();
    }

    /** Takes one row per point. {@code leafSize} must be a power of two. */
    public static KdTree of(Matrix points, int leafSize, Execution execution) {
        var tree = new KdTree(points, leafSize);
        int nodes = 1;
        for (; tree.capacity(nodes) > Math.max(leafSize, POINTS_PER_STEP); nodes *= 2) {
            int first = nodes;
            execution.forEach(nodes, (index, worker) -> tree.split(first + index));
        }
        int first = nodes;
        execution.forEach(nodes, (index, worker) -> tree.splitDownToLeaves(first + index));
        for (int node = first - 1; node > 0; node--) {
            tree.encloseChildren(node);
        }
        return tree;
    }

    /** An order of a cloud's points in which neighbours tend to follow each other. */
    public static int[] spatialOrder(Cloud cloud, Execution execution) {
        return of(cloud.byAxis().transposed(), 8, execution).order;
    }

    public static Workload workload(double size, double dimension, int leafSize) {
        double depth = Math.max(1, Math.log(size / leafSize) / Math.log(2));
        return new Workload(
                size * depth * (6 + 2 * dimension),
                size * (4 + 8 * dimension + 64 * dimension / leafSize) + 32 * dimension);
    }

    private void splitDownToLeaves(int node) {
        if (isLeaf(node)) {
            for (int axis = 0; axis < dimension; axis++) {
                measure(node, axis, 1);
            }
            return;
        }
        split(node);
        splitDownToLeaves(2 * node);
        splitDownToLeaves(2 * node + 1);
        encloseChildren(node);
    }

    private void split(int node) {
        int start = start(node);
        int end = end(node);
        if (start(2 * node + 1) == end) {
            return;
        }
        int widest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            measure(node, axis, 1 + (end - start) / MEASURED_POINTS);
            if (upper(node, axis) - lower(node, axis) > upper(node, widest) - lower(node, widest)) {
                widest = axis;
            }
        }
        select(widest, start, end, start(2 * node + 1));
    }

    /** Sets one side of a node's box from every {@code stride}-th of its points. */
    private void measure(int node, int axis, int stride) {
        double[] values = points.values();
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        int end = end(node);
        for (int position = start(node); position < end; position += stride) {
            min = Math.min(min, values[position * dimension + axis]);
            max = Math.max(max, values[position * dimension + axis]);
        }
        boxes[2 * node * dimension + axis] = min;
        boxes[(2 * node + 1) * dimension + axis] = max;
    }

    private void encloseChildren(int node) {
        for (int axis = 0; axis < dimension; axis++) {
            boxes[2 * node * dimension + axis] = Math.min(lower(2 * node, axis), lower(2 * node + 1, axis));
            boxes[(2 * node + 1) * dimension + axis] = Math.max(upper(2 * node, axis), upper(2 * node + 1, axis));
        }
    }

    /** Quickselect: moves the points of a range that are lowest on an axis before the position {@code rank}. */
    private void select(int axis, int from, int to, int rank) {
        int low = from;
        int high = to;
        for (int round = 0; low < rank && rank < high; round++) {
            double pivot = pivot(axis, low, high, rank, round);
            int split = partition(axis, low, high, pivot);
            if (split == low) {
                // The pivot is the least value, and those that equal it may stand on either side of the rank.
                low = partition(axis, low, high, Math.nextUp(pivot));
            } else if (split <= rank) {
                low = split;
            } else {
                high = split;
            }
        }
    }

    /** The value at the wanted rank in a sample, which is drawn by a hash so that no order of the points defeats it. */
    private double pivot(int axis, int low, int high, int rank, int round) {
        int count = high - low;
        long hash = Hashes.pair(low, round);
        if (count < 64) {
            return points.get(low + (int) (((hash >>> 33) * count) >>> 31), axis);
        }
        double[] sample = new double[(int) Math.sqrt(count) / 2];
        Arrays.setAll(sample, k -> points.get(low + (int) (((Hashes.mix(hash + k) >>> 33) * count) >>> 31), axis));
        Arrays.sort(sample);
        return sample[(int) ((long) (rank - low) * sample.length / count)];
    }

    /** Lomuto's partition, without a branch to mispredict. Returns where the points that are not below the pivot start. */
    private int partition(int axis, int from, int to, double pivot) {
        double[] values = points.values();
        int split = from;
        for (int position = from; position < to; position++) {
            // Adding zero turns -0.0 into 0.0, so the sign bit says whether the value is below.
            long isBelow = Double.doubleToRawLongBits(values[position * dimension + axis] - pivot + 0.0) >>> 63;
            swap(split, position);
            split += (int) isBelow;
        }
        return split;
    }

    private void swap(int first, int second) {
        double[] values = points.values();
        if (dimension == 3) {
            // The JIT does not unroll so short a loop.
            swap(values, 3 * first, 3 * second);
            swap(values, 3 * first + 1, 3 * second + 1);
            swap(values, 3 * first + 2, 3 * second + 2);
        } else {
            for (int axis = 0; axis < dimension; axis++) {
                swap(values, first * dimension + axis, second * dimension + axis);
            }
        }
        int index = order[first];
        order[first] = order[second];
        order[second] = index;
    }

    private static void swap(double[] values, int first, int second) {
        double value = values[first];
        values[first] = values[second];
        values[second] = value;
    }

    /** The points in the tree's order, one per row. */
    public Matrix points() {
        return points;
    }

    /** For each position in the tree's order, the row that the point was given in. */
    public int[] order() {
        return order;
    }

    public long bytes() {
        return points.bytes() + 4L * order.length + 8L * boxes.length;
    }

    boolean isLeaf(int node) {
        return node >= leafCount;
    }

    private long capacity(int node) {
        return (long) leafSize * leafCount / Integer.highestOneBit(node);
    }

    /** The position of a node's first point. */
    int start(int node) {
        int levelsBelow = Integer.numberOfLeadingZeros(node) - Integer.numberOfLeadingZeros(leafCount);
        return (int) Math.min(order.length, (long) ((node << levelsBelow) - leafCount) * leafSize);
    }

    int end(int node) {
        int levelsBelow = Integer.numberOfLeadingZeros(node) - Integer.numberOfLeadingZeros(leafCount);
        return (int) Math.min(order.length, (((node + 1L) << levelsBelow) - leafCount) * leafSize);
    }

    private double lower(int node, int axis) {
        return boxes[2 * node * dimension + axis];
    }

    private double upper(int node, int axis) {
        return boxes[(2 * node + 1) * dimension + axis];
    }

    /** The squared distance from a point to a node's box. */
    double squaredDistanceToBox(int node, double[] point) {
        int at = 2 * node * dimension;
        if (dimension == 3) {
            // The JIT does not unroll so short a loop.
            return squaredGap(point[0], boxes[at], boxes[at + 3])
                    + squaredGap(point[1], boxes[at + 1], boxes[at + 4])
                    + squaredGap(point[2], boxes[at + 2], boxes[at + 5]);
        }
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += squaredGap(point[axis], boxes[at + axis], boxes[at + dimension + axis]);
        }
        return sum;
    }

    private static double squaredGap(double value, double lower, double upper) {
        // x + |x| is twice the positive part of x, and quicker than Math.max, which has to handle NaN.
        double below = lower - value;
        double above = value - upper;
        double gap = (below + Math.abs(below) + (above + Math.abs(above))) / 2;
        return gap * gap;
    }

    /** The squared distance from a point to the one at a position. */
    double squaredDistance(int position, double[] point) {
        double[] values = points.values();
        int at = position * dimension;
        if (dimension == 3) {
            double x = values[at] - point[0];
            double y = values[at + 1] - point[1];
            double z = values[at + 2] - point[2];
            return x * x + y * y + z * z;
        }
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double difference = values[at + axis] - point[axis];
            sum += difference * difference;
        }
        return sum;
    }
}
