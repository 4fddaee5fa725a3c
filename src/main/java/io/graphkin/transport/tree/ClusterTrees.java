package io.graphkin.transport.tree;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Twins;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.SliceCost;
import io.graphkin.transport.sliced.SliceLoop;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Transport on random trees built from two clouds. Points where the masses differ are halved again and again across
 * the line between two of them; a part's node stands at its mean, and edges are straight. No path is shorter than the
 * straight line, so every tree's cost is an upper bound on {@code W_1}.
 */
public final class ClusterTrees implements SliceCost {
    private final Cloud a;
    private final Cloud b;
    private final Twins twins;
    private final Matrix places;
    private final double[] surpluses;
    private final long seed;

    private ClusterTrees(Cloud a, Cloud b, long seed) {
        this.a = a;
        this.b = b;
        this.seed = seed;
        Matrix pooled = a.byAxis().transposed().above(b.byAxis().transposed());
        twins = Twins.of(pooled);
        places = pooled.selectRows(twins.firsts());
        surpluses = twins.sums(a.masses(), 0);
        Vectors.addScaled(-1, twins.sums(b.masses(), a.size()), surpluses);
    }

    public static SliceLoop loop(Cloud a, Cloud b, long seed, Execution execution) {
        a.requirePowersInRange(b, 2);
        var trees = new ClusterTrees(a, b, seed);
        return new SliceLoop(a, b, 40, () -> trees, execution);
    }

    @Override
    public double value(int index) {
        return new Tree(index, null).cost();
    }

    /** The shape of the tree is held fixed. Points that coincide are pulled alike, by their masses. */
    @Override
    public double pull(int index, double weight, Matrix ofA, Matrix ofB) {
        Matrix byPlace = Matrix.zeros(places.rows(), places.columns());
        double cost = new Tree(index, byPlace).cost();
        share(byPlace, a.masses(), 0, weight, ofA);
        share(byPlace, b.masses(), a.size(), -weight, ofB);
        return cost;
    }

    private void share(Matrix byPlace, double[] masses, int first, double weight, Matrix byAxis) {
        for (int i = 0; i < masses.length; i++) {
            int place = twins.groupOf()[first + i];
            for (int axis = 0; surpluses[place] != 0 && axis < byAxis.rows(); axis++) {
                byAxis.add(axis, i, weight * masses[i] / surpluses[place] * byPlace.get(place, axis));
            }
        }
    }

    /** The mean of some places, weighted by the size of their surpluses; the sum of those sizes, and of the surpluses. */
    private record Node(double[] center, double weight, double surplus) {}

    private final class Tree {
        private final SeededRandom random;
        private final @Nullable Matrix gradient;
        private final int[] members = IntStream.range(0, surpluses.length)
                .filter(place -> surpluses[place] != 0)
                .toArray();
        private final double[] keys = new double[surpluses.length];

        Tree(int index, @Nullable Matrix gradient) {
            random = new SeededRandom(seed, index);
            this.gradient = gradient;
        }

        double cost() {
            return members.length == 0 ? 0 : below(0, members.length, node(0, members.length));
        }

        private Node node(int from, int to) {
            double weight = 0;
            double surplus = 0;
            for (int k = from; k < to; k++) {
                weight += Math.abs(surpluses[members[k]]);
                surplus += surpluses[members[k]];
            }
            Matrix center = Matrix.zeros(1, places.columns());
            for (int k = from; k < to; k++) {
                center.addRow(0, Math.abs(surpluses[members[k]]) / weight, places, members[k]);
            }
            return new Node(center.values(), weight, surplus);
        }

        private double below(int from, int to, Node parent) {
            if (to - from == 1) {
                return 0;
            }
            int[] bounds = {from, split(from, to, parent), to};
            double cost = 0;
            for (int half = 0; half < 2; half++) {
                Node child = node(bounds[half], bounds[half + 1]);
                double[] edge = child.center.clone();
                Vectors.addScaled(-1, parent.center, edge);
                double length = Vectors.length(edge);
                if (gradient != null && length > 0) {
                    var pull = new Matrix(1, edge.length, Vectors.divided(edge, length));
                    spread(gradient, bounds[half], bounds[half + 1], Math.abs(child.surplus) / child.weight, pull);
                    spread(gradient, from, to, -Math.abs(child.surplus) / parent.weight, pull);
                }
                cost += Math.abs(child.surplus) * length + below(bounds[half], bounds[half + 1], child);
            }
            return cost;
        }

        private void spread(Matrix byPlace, int from, int to, double factor, Matrix pull) {
            for (int k = from; k < to; k++) {
                byPlace.addRow(members[k], factor * Math.abs(surpluses[members[k]]), pull, 0);
            }
        }

        /** Cuts at the mean, but leaves each part a quarter of the places, which bounds the depth. */
        private int split(int from, int to, Node parent) {
            int count = to - from;
            int first = random.nextInt(count);
            double[] direction = places.row(members[from + first]);
            Vectors.addScaled(
                    -1, places.row(members[from + (first + 1 + random.nextInt(count - 1)) % count]), direction);
            double middle = Vectors.dot(direction, parent.center);
            int lower = 0;
            for (int k = from; k < to; k++) {
                keys[members[k]] = Loops.ACTIVE.dot(
                        places.values(), members[k] * direction.length, direction, 0, direction.length);
                lower += keys[members[k]] < middle ? 1 : 0;
            }
            IntArrays.mergeSort(members, from, to, (i, j) -> Double.compare(keys[i], keys[j]));
            int least = Math.max(1, count / 4);
            return from + Math.max(least, Math.min(count - least, lower));
        }
    }
}
