package io.graphkin.transport.sliced;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.sliced.projection.Projection;
import io.graphkin.transport.sliced.projection.Slice;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.sampling.SliceCost;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The control of a {@link ControlVariate}: along each direction, {@code shiftWeight} times the squared distance between
 * the projections' means, plus {@code spreadWeight} times the sum of their variances.
 */
final class MomentControl {
    private final SlicedCloud a;
    private final SlicedCloud b;
    private final double shiftWeight;
    private final double spreadWeight;
    private final SliceEstimator loop;

    /** The mean over all directions, which is the mean over the axes. */
    private final double mean;

    MomentControl(SlicedCloud a, SlicedCloud b, double shiftWeight, double spreadWeight, Execution execution) {
        this.a = a;
        this.b = b;
        this.shiftWeight = shiftWeight;
        this.spreadWeight = spreadWeight;
        loop = new SliceEstimator(a.cloud(), b.cloud(), 1, worker -> new ControlPerSlice(), execution);
        mean = IntStream.range(0, a.cloud().dimension())
                .mapToDouble(axis -> control(onAxis(a, axis), onAxis(b, axis)))
                .average()
                .orElseThrow();
    }

    private static Slice onAxis(SlicedCloud cloud, int axis) {
        return new Slice(cloud.cloud().byAxis().row(axis), cloud.cloud().masses());
    }

    /** The controls of the first {@code count} directions, minus their true mean. */
    double[] centeredValues(int count) {
        return Arrays.stream(loop.values(count)).map(value -> value - mean).toArray();
    }

    /** The magnitude that a control's rounding error is relative to. */
    double roundingScale() {
        double extent = Math.max(a.cloud().extent(), b.cloud().extent());
        return mean + 1e-3 * extent * Math.sqrt(mean) + 1e-18 * extent * extent;
    }

    /** The gradient of the weighted sum of {@link #centeredValues}. */
    Gradient gradient(double[] weights) {
        Gradient gradient = loop.gradient(weights);
        double factor = -Vectors.sum(weights) / a.cloud().dimension();
        for (int axis = 0; axis < a.cloud().dimension(); axis++) {
            Slice x = onAxis(a, axis);
            Slice y = onAxis(b, axis);
            addColumn(gradient.a(), axis, factor, derivatives(x, y));
            addColumn(gradient.b(), axis, factor, derivatives(y, x));
        }
        return gradient;
    }

    private static void addColumn(Matrix matrix, int column, double factor, double[] values) {
        for (int row = 0; row < values.length; row++) {
            matrix.add(row, column, factor * values[row]);
        }
    }

    private double control(Slice x, Slice y) {
        double meanDifference = x.mean() - y.mean();
        return shiftWeight * meanDifference * meanDifference
                + (spreadWeight == 0 ? 0 : spreadWeight * (variance(x) + variance(y)));
    }

    private static double variance(Slice slice) {
        double mean = slice.mean();
        double sum = 0;
        for (int i = 0; i < slice.size(); i++) {
            sum += slice.masses()[i] * (slice.positions()[i] - mean) * (slice.positions()[i] - mean);
        }
        return sum;
    }

    /** The control's derivatives with respect to the positions of {@code x}. */
    private double[] derivatives(Slice x, Slice y) {
        double meanX = x.mean();
        double meanDifference = meanX - y.mean();
        double[] derivatives = new double[x.size()];
        Arrays.setAll(
                derivatives,
                i -> 2 * x.masses()[i] * (shiftWeight * meanDifference + spreadWeight * (x.positions()[i] - meanX)));
        return derivatives;
    }

    private final class ControlPerSlice implements SliceCost {
        private final IntFunction<Slice> slicesOfA = a.projections();
        private final IntFunction<Slice> slicesOfB = b.projections();
        private @Nullable IntFunction<Projection> projections;

        @Override
        public double value(int index) {
            return control(slicesOfA.apply(index), slicesOfB.apply(index));
        }

        @Override
        public double valueAndGradient(int index, double weight, Matrix gradientA, Matrix gradientB) {
            projections = projections != null ? projections : a.slicing().open();
            Projection projection = projections.apply(index);
            Slice x = unsorted(a.cloud(), projection);
            Slice y = unsorted(b.cloud(), projection);
            projection.pullBack(a.cloud(), derivatives(x, y), weight, gradientA);
            projection.pullBack(b.cloud(), derivatives(y, x), weight, gradientB);
            return control(x, y);
        }

        private static Slice unsorted(Cloud cloud, Projection projection) {
            var slice = new Slice(new double[cloud.size()], cloud.masses());
            projection.project(cloud, slice.positions());
            return slice;
        }
    }
}
