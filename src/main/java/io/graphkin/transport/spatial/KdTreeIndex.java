package io.graphkin.transport.spatial;

import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;

/** Finds neighbours by descending a tree, the nearer child first, and skipping the boxes that are too far. */
record KdTreeIndex(KdTree tree) implements PointIndex {
    static final int LEAF_SIZE = 16;

    private static final int QUERIES_PER_STEP = 2048;

    /** A query at the centre of a sphere visits every leaf, so few may take long. */
    private static final int QUERIES_PER_CHECKPOINT = 64;

    @Override
    public Matrix points() {
        return tree.points();
    }

    @Override
    public int[] order() {
        return tree.order();
    }

    @Override
    public long bytes() {
        return tree.bytes();
    }

    @Override
    public Neighbours nearest(Matrix queries, int count, Execution execution) {
        var found = new Neighbours(new int[queries.rows() * count], new double[queries.rows() * count]);
        execution.forEach(Ranges.count(queries.rows(), QUERIES_PER_STEP), (step, worker) -> {
            var best = new SmallestValues(count);
            double[] point = new double[queries.columns()];
            int end = Ranges.end(step, QUERIES_PER_STEP, queries.rows());
            for (int query = step * QUERIES_PER_STEP; query < end; query++) {
                if (query % QUERIES_PER_CHECKPOINT == QUERIES_PER_CHECKPOINT - 1) {
                    worker.checkpoint();
                }
                System.arraycopy(queries.values(), query * point.length, point, 0, point.length);
                best.clear();
                visit(1, point, best);
                found.set(query, best);
            }
        });
        return found;
    }

    private void visit(int node, double[] point, SmallestValues best) {
        if (tree.isLeaf(node)) {
            int end = tree.end(node);
            for (int position = tree.start(node); position < end; position++) {
                double squared = tree.squaredDistance(position, point);
                if (squared < best.limit()) {
                    best.insert(squared, position);
                }
            }
            return;
        }
        double left = tree.squaredDistanceToBox(2 * node, point);
        double right = tree.squaredDistanceToBox(2 * node + 1, point);
        int nearer = left <= right ? 2 * node : 2 * node + 1;
        if ((left <= right ? left : right) < best.limit()) {
            visit(nearer, point, best);
        }
        if ((left <= right ? right : left) < best.limit()) {
            visit(nearer ^ 1, point, best);
        }
    }
}
