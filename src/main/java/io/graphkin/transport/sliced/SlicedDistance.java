package io.graphkin.transport.sliced;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Staircase;
import io.graphkin.transport.exact.LineSolver;
import java.util.function.IntFunction;

/**
 * The mean, over directions, of the one-dimensional transport cost {@code W_p^p} between two clouds' projections. Its
 * p-th root is POT's {@code sliced_wasserstein_distance}.
 *
 * <p>Reference: Bonneel, Rabin, Peyré and Pfister, Sliced and Radon Wasserstein barycenters of measures (2015).
 */
public record SlicedDistance(double p) {
    /** Both clouds must have been sliced along the same directions. */
    public double cost(SlicedCloud a, SlicedCloud b, Execution execution) {
        a.cloud().requirePowersInRange(b.cloud(), p);
        int n = a.cloud().size();
        int m = b.cloud().size();
        boolean uniform = a.isUniform() && b.isUniform();
        boolean oneToOne = uniform && n == m && p == 2;
        // With uniform masses, ranks are coupled alike in every direction.
        Plan shared = uniform && !oneToOne
                ? Staircase.of(a.cloud().masses(), b.cloud().masses()).withoutZeros()
                : null;
        double[] costs = new double[a.directions().count()];
        SlicedCloud.forEachRange(costs.length, n + m, execution, (from, to) -> {
            IntFunction<Slice> slicesOfA = a.slices();
            IntFunction<Slice> slicesOfB = b.slices();
            for (int index = from; index < to; index++) {
                Slice x = slicesOfA.apply(index);
                Slice y = slicesOfB.apply(index);
                costs[index] = oneToOne
                        ? Loops.ACTIVE.squaredGap(x.positions(), y.positions()) / n
                        : LineSolver.cost(
                                shared != null ? shared : Staircase.of(x.masses(), y.masses()),
                                x.positions(),
                                y.positions(),
                                p);
            }
        });
        return Vectors.sum(costs) / costs.length;
    }

    /** The gradient of {@link #cost} with respect to the points of {@code a}, one row each. */
    public Matrix gradient(SlicedCloud a, SlicedCloud b, Execution execution) {
        Directions directions = a.directions();
        var slicerOfA = new Slicer(a.cloud());
        var slicerOfB = new Slicer(b.cloud());
        int n = a.cloud().size();
        Matrix byAxis = Matrix.zeros(a.cloud().dimension(), n);
        for (int index = 0; index < directions.count(); index++) {
            execution.checkpoint();
            double[] direction = directions.get(index, byAxis.rows());
            double[] x = slicerOfA.project(direction);
            double[] y = slicerOfB.project(direction);
            Plan plan = LineSolver.solve(x, a.cloud().masses(), y, b.cloud().masses(), p)
                    .plan()
                    .get();
            Matrix pulls = Matrix.zeros(1, n);
            for (int entry = 0; entry < plan.size(); entry++) {
                double gap = x[plan.rows()[entry]] - y[plan.columns()[entry]];
                pulls.add(
                        0, plan.rows()[entry], plan.values()[entry] * p * Math.signum(gap) * Vectors.power(gap, p - 1));
            }
            for (int axis = 0; axis < direction.length; axis++) {
                byAxis.addRow(axis, direction[axis] / directions.count(), pulls, 0);
            }
        }
        return byAxis.transposed();
    }
}
