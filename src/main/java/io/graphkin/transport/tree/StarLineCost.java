package io.graphkin.transport.tree;

import io.graphkin.math.Vectors;
import io.graphkin.transport.sliced.projection.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Transport on one line of a star, which the root cuts into two rays. With T the difference between the two slices'
 * masses beyond a position, the cost is the integral of {@code |T|^p} along both rays: {@code W_1} on the tree for p =
 * 1, and Sobolev transport otherwise. It holds scratch space, so it is not thread-safe.
 *
 * <p>Cost: O(n + m) time and memory on sorted slices.
 *
 * <p>Reference: Le, Nguyen, Phung and Nguyen, Sobolev Transport (2022).
 */
final class StarLineCost {
    private final double p;

    /** The points of one ray, from its tip to the root: {@code i} for entry i of x, and {@code ~j} for entry j of y. */
    private final int[] indices;

    private final double[] radii;

    /** The value of T just on the root's side of each point. */
    private final double[] surpluses;

    /** The cost's derivatives with respect to the position and the mass of each entry of a slice. */
    record SliceDerivatives(double[] byPosition, double[] byMass) {
        SliceDerivatives(int size) {
            this(new double[size], new double[size]);
        }
    }

    StarLineCost(double p, int size) {
        this.p = p;
        indices = new int[size];
        radii = new double[size + 1];
        surpluses = new double[size];
    }

    /** Returns the cost, and fills in its derivatives unless they are null. */
    double cost(Slice x, Slice y, @Nullable SliceDerivatives ofX, @Nullable SliceDerivatives ofY) {
        double cost = 0;
        for (int side = -1; side <= 1; side += 2) {
            int count = merge(x, y, side);
            for (int k = 0; k < count; k++) {
                cost += (radii[k] - radii[k + 1]) * Vectors.absPower(surpluses[k], p);
            }
            if (ofX != null && ofY != null) {
                setMassDerivatives(count, ofX, ofY);
                setPositionDerivatives(count, side, x, y, ofX, ofY);
            }
        }
        return cost;
    }

    /**
     * Merges the slices along the ray on this side, from its tip to the root, and returns the number of points. A point
     * at the root belongs to the positive ray.
     */
    private int merge(Slice x, Slice y, int side) {
        double[] u = x.positions();
        double[] v = y.positions();
        double minRadius = side > 0 ? 0 : Double.MIN_VALUE;
        int i = side > 0 ? u.length - 1 : 0;
        int j = side > 0 ? v.length - 1 : 0;
        // Summing each side's mass separately makes the difference exactly 0 where the slices are equal.
        double massOfX = 0;
        double massOfY = 0;
        for (int count = 0; ; count++) {
            double nextX = i >= 0 && i < u.length ? side * u[i] : -1;
            double nextY = j >= 0 && j < v.length ? side * v[j] : -1;
            radii[count] = nextX >= nextY ? nextX : nextY;
            if (radii[count] < minRadius) {
                radii[count] = 0;
                return count;
            } else if (nextX >= nextY) {
                massOfX += x.masses()[i];
                indices[count] = i;
                i -= side;
            } else {
                massOfY += y.masses()[j];
                indices[count] = ~j;
                j -= side;
            }
            surpluses[count] = massOfX - massOfY;
        }
    }

    private void setMassDerivatives(int count, SliceDerivatives ofX, SliceDerivatives ofY) {
        double sum = 0;
        for (int k = count - 1; k >= 0; k--) {
            sum += (radii[k] - radii[k + 1]) * Vectors.absPowerDerivative(surpluses[k], p);
            if (indices[k] >= 0) {
                ofX.byMass[indices[k]] = sum;
            } else {
                ofY.byMass[~indices[k]] = -sum;
            }
        }
    }

    /** Points at the same radius share the jump of {@code |T|^p} by their masses, so their order does not matter. */
    private void setPositionDerivatives(
            int count, int side, Slice x, Slice y, SliceDerivatives ofX, SliceDerivatives ofY) {
        for (int from = 0, to; from < count; from = to) {
            to = from + 1;
            while (to < count && radii[to] == radii[from]) {
                to++;
            }
            double rate = side * secant(from == 0 ? 0 : surpluses[from - 1], surpluses[to - 1]);
            for (int k = from; k < to; k++) {
                if (indices[k] >= 0) {
                    ofX.byPosition[indices[k]] = rate * x.masses()[indices[k]];
                } else {
                    ofY.byPosition[~indices[k]] = -rate * y.masses()[~indices[k]];
                }
            }
        }
    }

    private double secant(double outer, double inner) {
        return p == 2 || Math.abs(inner - outer) <= 1e-6 * Math.abs(inner)
                ? Vectors.absPowerDerivative((outer + inner) / 2, p)
                : (Vectors.absPower(inner, p) - Vectors.absPower(outer, p)) / (inner - outer);
    }
}
