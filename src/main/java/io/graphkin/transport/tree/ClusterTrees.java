package io.graphkin.transport.tree;

import io.graphkin.math.DuplicateRows;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.sampling.SliceCost;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tree-Wasserstein on random trees built from two clouds. The distinct points at which the masses differ are split in
 * two recursively, each time along the direction between two random ones. Each part has a node at its mean, and an edge
 * is as long as the straight line between its nodes. No path in the tree is shorter than the straight line between its
 * ends, so every tree's cost is an upper bound on {@code W_1}.
 *
 * <p>Cost: O(n log n (d + log n)) time per tree and O(n d) memory, for n points in all.
 *
 * <p>Reference: Le, Yamada, Fukumizu and Cuturi, Tree-Sliced Variants of Wasserstein Distances (2019).
 */
public final class ClusterTrees {
    /** A node with fewer coordinates than this is too quick to be worth a checkpoint. */
    private static final int SMALL_NODE = 1 << 12;

    private final Cloud a;
    private final Cloud b;
    private final DuplicateRows duplicates;
    private final Matrix distinctPoints;

    /** At each distinct point, the mass of {@code a} minus that of {@code b}. */
    private final double[] surpluses;

    private final long seed;

    private ClusterTrees(Cloud a, Cloud b, long seed, Execution execution) {
        this.a = a;
        this.b = b;
        this.seed = seed;
        Matrix pooled = a.byAxis().transposed().stackedAbove(b.byAxis().transposed());
        duplicates = DuplicateRows.of(pooled, execution);
        distinctPoints = pooled.selectRows(duplicates.firstRows());
        surpluses = duplicates.sums(a.masses(), 0);
        Vectors.addScaled(-1, duplicates.sums(b.masses(), a.size()), surpluses);
    }

    public static SliceEstimator loop(Cloud a, Cloud b, long seed, Execution execution) {
        a.requirePowersInRange(b, 2);
        var trees = new ClusterTrees(a, b, seed, execution);
        return new SliceEstimator(a, b, 40, worker -> trees.new CostPerTree(worker), execution);
    }

    private final class CostPerTree implements SliceCost {
        private final Execution execution;

        CostPerTree(Execution execution) {
            this.execution = execution;
        }

        @Override
        public double value(int index) {
            return new Tree(index, null, execution).cost();
        }

        /** The shape of the tree is held fixed. Points that coincide share their gradient in proportion to their masses. */
        @Override
        public double valueAndGradient(int index, double weight, Matrix gradientA, Matrix gradientB) {
            Matrix distinctGradient = Matrix.zeros(distinctPoints.rows(), distinctPoints.columns());
            double cost = new Tree(index, distinctGradient, execution).cost();
            distributeGradient(distinctGradient, a.masses(), 0, weight, gradientA);
            distributeGradient(distinctGradient, b.masses(), a.size(), -weight, gradientB);
            return cost;
        }
    }

    private void distributeGradient(Matrix distinctGradient, double[] masses, int first, double weight, Matrix byAxis) {
        for (int i = 0; i < masses.length; i++) {
            int distinct = duplicates.groupOf()[first + i];
            for (int axis = 0; surpluses[distinct] != 0 && axis < byAxis.rows(); axis++) {
                byAxis.add(axis, i, weight * masses[i] / surpluses[distinct] * distinctGradient.get(distinct, axis));
            }
        }
    }

    /**
     * A node of a tree.
     *
     * @param center the mean of its points, weighted by the magnitudes of their surpluses
     * @param weight the sum of those magnitudes
     * @param surplus the sum of the surpluses
     */
    private record Node(double[] center, double weight, double surplus) {}

    private final class Tree {
        private final SeededRandom random;
        private final Execution execution;
        private final @Nullable Matrix gradient;
        private final int[] members = IntStream.range(0, surpluses.length)
                .filter(distinct -> surpluses[distinct] != 0)
                .toArray();
        private final double[] keys = new double[surpluses.length];

        Tree(int index, @Nullable Matrix gradient, Execution execution) {
            this.execution = execution;
            random = new SeededRandom(seed, index);
            this.gradient = gradient;
        }

        double cost() {
            return members.length == 0 ? 0 : subtreeCost(0, members.length, node(0, members.length));
        }

        private Node node(int from, int to) {
            double weight = 0;
            double surplus = 0;
            for (int k = from; k < to; k++) {
                weight += Math.abs(surpluses[members[k]]);
                surplus += surpluses[members[k]];
            }
            Matrix center = Matrix.zeros(1, distinctPoints.columns());
            for (int k = from; k < to; k++) {
                center.addRow(0, Math.abs(surpluses[members[k]]) / weight, distinctPoints, members[k]);
            }
            return new Node(center.values(), weight, surplus);
        }

        private double subtreeCost(int from, int to, Node parent) {
            if (to - from == 1) {
                return 0;
            }
            int[] bounds = {from, split(from, to, parent), to};
            double cost = 0;
            for (int half = 0; half < 2; half++) {
                if ((long) (to - from) * distinctPoints.columns() > SMALL_NODE) {
                    execution.checkpoint();
                }
                Node child = node(bounds[half], bounds[half + 1]);
                double[] edge = child.center.clone();
                Vectors.addScaled(-1, parent.center, edge);
                double length = Vectors.norm(edge);
                if (gradient != null && length > 0) {
                    var unitEdge = new Matrix(1, edge.length, Vectors.divided(edge, length));
                    addToGradient(
                            gradient, bounds[half], bounds[half + 1], Math.abs(child.surplus) / child.weight, unitEdge);
                    addToGradient(gradient, from, to, -Math.abs(child.surplus) / parent.weight, unitEdge);
                }
                cost += Math.abs(child.surplus) * length + subtreeCost(bounds[half], bounds[half + 1], child);
            }
            return cost;
        }

        private void addToGradient(Matrix distinctGradient, int from, int to, double factor, Matrix unitEdge) {
            for (int k = from; k < to; k++) {
                distinctGradient.addRow(members[k], factor * Math.abs(surpluses[members[k]]), unitEdge, 0);
            }
        }

        /** Splits at the mean, but leaves each part at least a quarter of the points, which bounds the depth. */
        private int split(int from, int to, Node parent) {
            int count = to - from;
            int first = random.nextInt(count);
            double[] direction = distinctPoints.row(members[from + first]);
            Vectors.addScaled(
                    -1, distinctPoints.row(members[from + (first + 1 + random.nextInt(count - 1)) % count]), direction);
            double middle = Vectors.dot(direction, parent.center);
            int lower = 0;
            for (int k = from; k < to; k++) {
                keys[members[k]] = Loops.ACTIVE.dot(
                        distinctPoints.values(), members[k] * direction.length, direction, 0, direction.length);
                lower += keys[members[k]] < middle ? 1 : 0;
            }
            Permutations.sort(members, from, to, (i, j) -> Double.compare(keys[i], keys[j]), execution);
            int minSize = Math.max(1, count / 4);
            return from + Math.max(minSize, Math.min(count - minSize, lower));
        }
    }
}
