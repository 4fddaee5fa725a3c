package io.graphkin.transport.sliced.cost;

import io.graphkin.math.Loops;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Plan;
import io.graphkin.transport.sliced.projection.LineProjection;
import io.graphkin.transport.sliced.projection.Slice;
import io.graphkin.transport.sliced.projection.Slicer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Exact {@code W_p^p} on a circle of length 1. It is the cost on a line once the second quantile function, extended by
 * {@code Q(s + 1) = Q(s) + 1}, is shifted by the best amount. That cost is convex in the shift, so bisection on the
 * sign of its slope finds it.
 *
 * <p>Cost: on sorted slices, O(n log n) time for equally many equal masses, else 54 passes of O(n + m). Memory is
 * linear.
 *
 * <p>Reference: Delon, Salomon and Sobolevski, Fast transport optimization for Monge costs on the circle (2010).
 */
public record CircleWassersteinCost(double p) implements OneDimensionalCost {
    /** The bisection steps that narrow the shift from an interval of length 2 to the rounding error of the masses. */
    private static final int BISECTION_STEPS = 54;

    /** A pass over this many positions is too short to be worth a checkpoint. */
    private static final int SHORT_PASS = 500;

    /** The best shift is at a kink, which bisection misses by a rounding error. That leaves masses below this. */
    private static final double NEGLIGIBLE_MASS = 0x1p-50;

    /** A plan, and the signed distance from each entry's target to its source on the unrolled circle. */
    public record Moves(Plan plan, double[] displacements) {}

    @Override
    public double between(Slice x, Slice y, MonotoneCoupling coupling, @Nullable PositionDerivatives derivatives) {
        return between(x, y, coupling, derivatives, Execution.UNBOUNDED);
    }

    @Override
    public double between(
            Slice x,
            Slice y,
            MonotoneCoupling coupling,
            @Nullable PositionDerivatives derivatives,
            Execution execution) {
        Moves moves = solve(x, y, coupling.isOneToOne(), execution);
        Plan plan = moves.plan;
        double cost = 0;
        for (int step = 0; step < plan.size(); step++) {
            cost += plan.values()[step] * Vectors.absPower(moves.displacements[step], p);
            if (derivatives != null) {
                double derivative = plan.values()[step] * Vectors.absPowerDerivative(moves.displacements[step], p);
                derivatives.x()[plan.rows()[step]] += derivative;
                derivatives.y()[plan.columns()[step]] -= derivative;
            }
        }
        return cost;
    }

    /** {@code oneToOne} says that both slices have the same number of equal masses. */
    Moves solve(Slice x, Slice y, boolean oneToOne, Execution execution) {
        Execution betweenPasses = x.size() + y.size() > SHORT_PASS ? execution : Execution.UNBOUNDED;
        if (oneToOne) {
            return cyclicShift(x, y, betweenPasses);
        }
        int steps = x.size() + y.size();
        var moves = new Moves(new Plan(new int[steps], new int[steps], new double[steps]), new double[steps]);
        double[] xCumulative = Vectors.cumulativeSums(x.masses());
        double[] yCumulative = Vectors.cumulativeSums(y.masses());
        double low = -1;
        double high = 1;
        for (int bisection = 0; bisection < BISECTION_STEPS; bisection++) {
            betweenPasses.checkpoint();
            double shift = (low + high) / 2;
            double slope = merge(x.positions(), xCumulative, y.positions(), yCumulative, shift, moves);
            if (slope == 0) {
                break;
            }
            low = slope < 0 ? shift : low;
            high = slope < 0 ? high : shift;
        }
        return moves;
    }

    /** Fills in the moves at one shift, and returns the slope of their cost. */
    private double merge(
            double[] u, double[] uCumulative, double[] v, double[] vCumulative, double shift, Moves moves) {
        double turn = Math.floor(shift);
        double offset = turn - shift;
        int found = Arrays.binarySearch(vCumulative, -offset);
        int column = Math.min(v.length - 1, found >= 0 ? found : -found - 1);
        int row = 0;
        int columnsLeft = v.length;
        double level = 0;
        double slope = 0;
        for (int step = 0; step < moves.displacements.length; step++) {
            double columnEnd = vCumulative[column] + offset;
            boolean down = columnsLeft == 0 || (row < u.length - 1 && uCumulative[row] < columnEnd);
            double end = down ? uCumulative[row] : columnEnd;
            double displacement = u[row] - v[column] - turn;
            moves.plan.rows()[step] = row;
            moves.plan.columns()[step] = column;
            moves.plan.values()[step] = end - level > NEGLIGIBLE_MASS ? end - level : 0;
            moves.displacements[step] = displacement;
            level = end;
            if (down) {
                row++;
                continue;
            }
            columnsLeft--;
            if (++column == v.length) {
                column = 0;
                turn++;
                offset++;
            }
            slope += Vectors.absPower(u[row] - v[column] - turn, p) - Vectors.absPower(displacement, p);
        }
        return slope;
    }

    /** Between equal masses the best plan shifts the ranks cyclically by a whole number of positions. */
    private Moves cyclicShift(Slice x, Slice y, Execution execution) {
        int n = x.size();
        double[] unrolled = new double[3 * n + 1];
        for (int turn = 0; turn < 3; turn++) {
            for (int j = 0; j < n; j++) {
                unrolled[turn * n + j] = y.positions()[j] + (turn - 1);
            }
        }
        unrolled[3 * n] = y.positions()[0] + 2;
        int low = 0;
        for (int high = 2 * n; low < high; ) {
            execution.checkpoint();
            int middle = (low + high) / 2;

            if (gainOfNextShift(x.positions(), unrolled, middle) > 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        var moves = new Moves(new Plan(Permutations.identity(n), new int[n], x.masses()), new double[n]);
        for (int i = 0, column = low % n; i < n; i++, column = column + 1 < n ? column + 1 : 0) {
            moves.plan.columns()[i] = column;
            moves.displacements[i] = x.positions()[i] - unrolled[low + i];
        }
        return moves;
    }

    private double gainOfNextShift(double[] u, double[] unrolled, int shift) {
        if (p == 2) {
            double leaving = unrolled[shift];
            double products = Loops.ACTIVE.dot(u, 0, unrolled, shift + 1, u.length)
                    - Loops.ACTIVE.dot(u, 0, unrolled, shift, u.length);
            return 2 * products - (2 * leaving + 1);
        }
        double gain = 0;
        for (int i = 0; i < u.length; i++) {
            gain += Vectors.absPower(u[i] - unrolled[shift + i], p)
                    - Vectors.absPower(u[i] - unrolled[shift + i + 1], p);
        }
        return gain;
    }

    /** The optimal plan between two clouds of positions in [0, 1). */
    public Plan plan(Cloud a, Cloud b, Execution execution) {
        var axis = new LineProjection(new double[] {1});
        Slicer.Ranked x = new Slicer(a).ranked(axis);
        Slicer.Ranked y = new Slicer(b).ranked(axis);
        boolean oneToOne = a.size() == b.size() && Vectors.isConstant(a.masses()) && Vectors.isConstant(b.masses());
        return solve(x.slice(), y.slice(), oneToOne, execution)
                .plan
                .withoutZeros()
                .renumbered(x.order(), y.order())
                .merged();
    }
}
