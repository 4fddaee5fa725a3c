package io.graphkin.transport.spatial;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.transport.PointCosts;
import java.util.List;

/** The reduced costs {@code cost(row, column) - potential(column)} for fixed potentials, searched through a {@link CostTree}. */
public final class ReducedCosts {
    private static final int ROWS_PER_STEP = 256;
    private static final int ROWS_PER_CHECKPOINT = 8;

    /** Takes the cheapest columns of one row, with their reduced costs. */
    public interface CheapestAction {
        void accept(int row, SmallestValues cheapest);
    }

    /** Takes the costs of the columns at {@code count} positions of the tree's order, from {@code position} on. */
    public interface LeafAction {
        void accept(int position, int count, double[] costs);
    }

    private final CostTree tree;
    private final PointCosts costs;

    /** In the tree's order. */
    private final double[] potentials;

    /** For each level and each node above it, the boxes and planes of the node's children. */
    private final List<List<Matrix>> planes;

    ReducedCosts(CostTree tree, double[] potentials, List<List<Matrix>> planes) {
        this.tree = tree;
        this.potentials = potentials;
        this.planes = planes;
        costs = tree.costs();
    }

    /** The c-transform of the potentials: each row's least reduced cost, which is its largest feasible potential. */
    public double[] minima(Execution execution) {
        double[] minima = new double[costs.rows()];
        forEachRow(1, execution, (row, cheapest) -> minima[row] = cheapest.value(0));
        return minima;
    }

    /** Finds the {@code count} cheapest columns of every row, on all cores. */
    public void forEachRow(int count, Execution execution, CheapestAction action) {
        execution.forEach(Ranges.count(costs.rows(), ROWS_PER_STEP), (step, worker) -> {
            var search = new RowSearch();
            var cheapest = new SmallestValues(count);
            for (int row = step * ROWS_PER_STEP; row < Ranges.end(step, ROWS_PER_STEP, costs.rows()); row++) {
                if (row % ROWS_PER_CHECKPOINT == 0) {
                    worker.checkpoint();
                }
                search.findCheapest(row, cheapest);
                action.accept(row, cheapest);
            }
        });
    }

    /** Searches one row after another. For one thread. */
    public final class RowSearch {
        private final double[] point = new double[costs.from().dimension()];
        private final double[] centre = new double[point.length];
        private final double[] slope = new double[point.length];
        private final double[] leafCosts = new double[tree.leafSize()];
        private final double[][] bounds = new double[planes.size()][CostTree.FAN_OUT];

        private void moveTo(int row) {
            for (int axis = 0; axis < point.length; axis++) {
                point[axis] = costs.from().byAxis().get(axis, row);
            }
        }

        /** The number of nodes that a search starts from: the root, or all the leaves if there are no bounds. */
        private int roots() {
            return planes.isEmpty() ? tree.leaves().size() : 1;
        }

        void findCheapest(int row, SmallestValues cheapest) {
            moveTo(row);
            cheapest.clear();
            for (int root = 0; root < roots(); root++) {
                descend(planes.size(), root, cheapest);
            }
        }

        /** Level 0 is that of the leaves. The likeliest child goes first, so that it lowers the limit for the others. */
        private void descend(int level, int node, SmallestValues cheapest) {
            if (level == 0) {
                scan(node, cheapest);
                return;
            }
            double[] lower = boundChildren(level, node);
            int likeliest = 0;

            for (int child = 1; child < lower.length; child++) {
                likeliest = lower[child] < lower[likeliest] ? child : likeliest;
            }
            for (int step = 0; step < lower.length; step++) {
                int child = likeliest ^ step;
                if (lower[child] < cheapest.limit()) {
                    descend(level - 1, node * CostTree.FAN_OUT + child, cheapest);
                }
            }
        }

        private void scan(int leaf, SmallestValues cheapest) {
            if (costs.isSquaredEuclidean() && tree.leafSize() <= Long.SIZE) {
                scanSquaredDistances(leaf, cheapest);
            } else {
                scanCosts(leaf, cheapest);
            }
        }

        /** Most leaves hold nothing below the limit, which the vector loop shows without storing a cost. */
        private void scanSquaredDistances(int leaf, SmallestValues cheapest) {
            Matrix points = tree.leaves().get(leaf);
            int start = leaf * tree.leafSize();
            for (long below = Loops.ACTIVE.reducedDistancesBelow(point, points, potentials, start, cheapest.limit());
                    below != 0;
                    below &= below - 1) {
                int k = Long.numberOfTrailingZeros(below);
                double sum = 0;
                for (int axis = 0; axis < point.length; axis++) {
                    double difference = points.get(axis, k) - point[axis];
                    sum += difference * difference;
                }
                if (sum - potentials[start + k] < cheapest.limit()) {
                    cheapest.insert(sum - potentials[start + k], tree.order()[start + k]);
                }
            }
        }

        private void scanCosts(int leaf, SmallestValues cheapest) {
            int count = measure(leaf);

            int start = leaf * tree.leafSize();
            double limit = cheapest.limit();
            for (int k = 0; k < count; k++) {
                double reduced = leafCosts[k] - potentials[start + k];
                if (reduced < limit) {
                    cheapest.insert(reduced, tree.order()[start + k]);
                    limit = cheapest.limit();
                }
            }
        }

        /** Computes the costs of a leaf's columns, and returns their number. */
        private int measure(int leaf) {
            Matrix points = tree.leaves().get(leaf);
            costs.copyCosts(point, points, leafCosts, 0);
            return points.columns();
        }

        /** Visits, in the tree's order, every leaf in which a reduced cost of the row may be below {@code limit}. */
        public void forEachLeafWithin(int row, double limit, LeafAction action) {
            moveTo(row);
            for (int root = 0; root < roots(); root++) {
                descend(planes.size(), root, limit, action);
            }
        }

        private void descend(int level, int node, double limit, LeafAction action) {
            if (level == 0) {
                action.accept(node * tree.leafSize(), measure(node), leafCosts);
                return;
            }
            double[] lower = boundChildren(level, node);
            for (int child = 0; child < lower.length; child++) {
                if (lower[child] < limit) {
                    descend(level - 1, node * CostTree.FAN_OUT + child, limit, action);
                }
            }
        }

        /** A lower bound on the reduced costs in each child of a node; infinity for one without columns. */
        private double[] boundChildren(int level, int node) {
            Matrix table = planes.get(level - 1).get(node);
            double[] lower = bounds[level - 1];
            if (costs.isSquaredEuclidean()) {
                Loops.ACTIVE.paraboloidMinima(point, table, lower);
                return lower;
            }
            for (int child = 0; child < lower.length; child++) {
                double height = table.get(3 * point.length, child);
                lower[child] = height == Double.NEGATIVE_INFINITY
                        ? Double.POSITIVE_INFINITY
                        : minOfTangent(table, child) - height;
            }
            return lower;
        }

        private double minOfTangent(Matrix table, int child) {
            for (int axis = 0; axis < point.length; axis++) {
                centre[axis] = table.get(3 * axis, child);
            }
            double bound = costs.tangent(point, centre, slope);
            for (int axis = 0; axis < point.length; axis++) {
                bound -= Math.abs(slope[axis] - table.get(3 * axis + 2, child)) * table.get(3 * axis + 1, child);
            }
            return bound;
        }
    }
}
