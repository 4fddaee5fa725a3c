package io.graphkin.transport.spatial;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.transport.PointCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The columns of a problem between points, in a k-d tree that bounds reduced costs {@code cost(x, y) - potential(y)} from
 * below. So the cheapest columns of a row are found, and the dual constraints checked, without visiting most pairs.
 *
 * <p>Potentials are steep wherever mass travels far, so their maximum over a cell would prune little. Each cell gets a
 * plane above its potentials, with the slope of their least-squares fit, and the cost is replaced by its tangent plane. The
 * bound then errs only by the square of the cell's width. In many dimensions nothing is pruned, and every leaf is scanned.
 *
 * <p>A node has {@link #FAN_OUT} children, whose bounds are computed together in vector registers.
 *
 * <p>Cost: O(m d log m) time for new potentials, and usually O(log m) leaves for a row.
 *
 * <p>Reference: Schmitzer, A Sparse Multiscale Algorithm for Dense Optimal Transport (2016), for hierarchical bounds.
 */
public final class CostTree {
    /** Beyond this dimension the bounds seldom prune. */
    public static final int MAX_DIMENSION = 6;

    static final int FAN_OUT = 32;

    private final PointCosts costs;
    private final int leafSize;
    private final int[] order;

    /** Each leaf's points, with one row per axis. */
    private final List<Matrix> leaves;

    /** The cells of each level, from the leaves up to the root's children. Empty if bounds are not used. */
    private final List<List<Cell>> levels = new ArrayList<>();

    /** {@code leafSize} must be a power of two. */
    public CostTree(PointCosts costs, int leafSize, Execution execution) {
        this.costs = costs;
        this.leafSize = leafSize;
        KdTree tree = KdTree.of(costs.to().byAxis().transposed(), leafSize, execution);
        order = tree.order();
        leaves = execution.map(
                Ranges.count(order.length, leafSize),
                (leaf, worker) -> costs.to()
                        .byAxis()
                        .selectColumns(
                                Arrays.copyOfRange(order, leaf * leafSize, Ranges.end(leaf, leafSize, order.length))));
        for (long size = leafSize; size < order.length && costs.to().dimension() <= MAX_DIMENSION; size *= FAN_OUT) {
            int length = (int) size;
            levels.add(execution.map(
                    Ranges.count(order.length, length),
                    (cell, worker) -> Cell.of(tree.points(), cell * length, Ranges.end(cell, length, order.length))));
        }
    }

    /** The reduced costs under these potentials of the columns. A column with minus infinity is never found. */
    public ReducedCosts under(double[] potentials, Execution execution) {
        double[] ordered = Permutations.select(potentials, order);
        List<List<Matrix>> planes = new ArrayList<>();
        for (List<Cell> cells : levels) {
            planes.add(execution.map(
                    Ranges.count(cells.size(), FAN_OUT),
                    (parent, worker) -> planes(
                            cells.subList(parent * FAN_OUT, Ranges.end(parent, FAN_OUT, cells.size())),
                            ordered,
                            worker)));
        }
        return new ReducedCosts(this, ordered, planes);
    }

    /** The boxes of one node's children and the planes above their potentials, as {@link Loops#paraboloidMinima} takes them. */
    private Matrix planes(List<Cell> children, double[] potentials, Execution execution) {
        int dimension = costs.to().dimension();
        Matrix table = Matrix.zeros(3 * dimension + 1, FAN_OUT);
        Arrays.fill(table.values(), 3 * dimension * FAN_OUT, table.values().length, Double.NEGATIVE_INFINITY);
        for (int child = 0; child < children.size(); child++) {
            execution.checkpoint();
            Cell cell = children.get(child);
            double[] slope = cell.slope(potentials);
            for (int axis = 0; axis < dimension; axis++) {
                table.set(3 * axis, child, cell.centre()[axis]);
                table.set(3 * axis + 1, child, cell.reach()[axis]);
                table.set(3 * axis + 2, child, slope[axis]);
            }
            table.set(3 * dimension, child, cell.height(potentials, slope));
        }
        return table;
    }

    /** For each position in the tree's order, its column. */
    public int[] order() {
        return order;
    }

    PointCosts costs() {
        return costs;
    }

    int leafSize() {
        return leafSize;
    }

    List<Matrix> leaves() {
        return leaves;
    }
}
