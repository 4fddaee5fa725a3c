package io.graphkin.transport.sliced;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Gradient;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A control: along each direction, {@code ofShift} times the shift plus {@code ofSpread} times the spread. */
final class Moments {
    private final SlicedCloud a;
    private final SlicedCloud b;
    private final double ofShift;
    private final double ofSpread;
    private final SliceLoop loop;

    /** The mean over all directions, which is the mean over the axes. */
    private final double mean;

    Moments(SlicedCloud a, SlicedCloud b, double ofShift, double ofSpread, Execution execution) {
        this.a = a;
        this.b = b;
        this.ofShift = ofShift;
        this.ofSpread = ofSpread;
        loop = new SliceLoop(a.cloud(), b.cloud(), 1, Costs::new, execution);
        mean = IntStream.range(0, a.cloud().dimension())
                .mapToDouble(axis -> control(onAxis(a, axis), onAxis(b, axis)))
                .average()
                .orElseThrow();
    }

    private static Slice onAxis(SlicedCloud cloud, int axis) {
        return new Slice(cloud.cloud().byAxis().row(axis), cloud.cloud().masses());
    }

    /** The first controls, less their true mean. */
    double[] errors(int count) {
        return Arrays.stream(loop.values(count)).map(value -> value - mean).toArray();
    }

    /** The size of the numbers whose rounding a control carries. */
    double rounding() {
        double extent = Math.max(a.cloud().extent(), b.cloud().extent());
        return mean + 1e-3 * extent * Math.sqrt(mean) + 1e-18 * extent * extent;
    }

    /** The gradient of the weighted sum of {@link #errors}. */
    Gradient gradient(double[] weights) {
        Gradient gradient = loop.gradient(weights);
        double factor = -Vectors.sum(weights) / a.cloud().dimension();
        for (int axis = 0; axis < a.cloud().dimension(); axis++) {
            Slice x = onAxis(a, axis);
            Slice y = onAxis(b, axis);
            addColumn(gradient.a(), axis, factor, pulls(x, y));
            addColumn(gradient.b(), axis, factor, pulls(y, x));
        }
        return gradient;
    }

    private static void addColumn(Matrix matrix, int column, double factor, double[] values) {
        for (int row = 0; row < values.length; row++) {
            matrix.add(row, column, factor * values[row]);
        }
    }

    private double control(Slice x, Slice y) {
        double gap = x.mean() - y.mean();
        return ofShift * gap * gap + (ofSpread == 0 ? 0 : ofSpread * (variance(x) + variance(y)));
    }

    private static double variance(Slice slice) {
        double mean = slice.mean();
        double sum = 0;
        for (int i = 0; i < slice.size(); i++) {
            sum += slice.masses()[i] * (slice.positions()[i] - mean) * (slice.positions()[i] - mean);
        }
        return sum;
    }

    /** The control's derivatives by the positions of {@code x}. */
    private double[] pulls(Slice x, Slice y) {
        double own = x.mean();
        double gap = own - y.mean();
        double[] pulls = new double[x.size()];
        Arrays.setAll(pulls, i -> 2 * x.masses()[i] * (ofShift * gap + ofSpread * (x.positions()[i] - own)));
        return pulls;
    }

    private final class Costs implements SliceCost {
        private final IntFunction<Slice> slicesOfA = a.projections();
        private final IntFunction<Slice> slicesOfB = b.projections();
        private @Nullable IntFunction<Projection> projections;

        @Override
        public double value(int index) {
            return control(slicesOfA.apply(index), slicesOfB.apply(index));
        }

        @Override
        public double pull(int index, double weight, Matrix ofA, Matrix ofB) {
            projections = projections != null ? projections : a.slicing().open();
            Projection projection = projections.apply(index);
            Slice x = unsorted(a.cloud(), projection);
            Slice y = unsorted(b.cloud(), projection);
            projection.pullBack(a.cloud(), pulls(x, y), weight, ofA);
            projection.pullBack(b.cloud(), pulls(y, x), weight, ofB);
            return control(x, y);
        }

        private static Slice unsorted(Cloud cloud, Projection projection) {
            var slice = new Slice(new double[cloud.size()], cloud.masses());
            projection.project(cloud, slice.positions());
            return slice;
        }
    }
}
