package io.graphkin.method.transport;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.method.Sketch;
import java.util.function.ToDoubleBiFunction;

/**
 * Bounds nearest-point distances from below by the bounding boxes of the points that have mass.
 *
 * @param bound the method's lower bound for two sketches, before the allowance for rounding
 */
record BoxSketch(
        NearestPointMethod.IndexedCloud indexed,
        double[] lower,
        double[] upper,
        ToDoubleBiFunction<BoxSketch, BoxSketch> bound)
        implements Sketch {
    private static final double ROUNDING = 1e-9;

    static BoxSketch of(NearestPointMethod.IndexedCloud indexed, ToDoubleBiFunction<BoxSketch, BoxSketch> bound) {
        Matrix points = indexed.index().points();
        var sketch = new BoxSketch(indexed, new double[points.columns()], new double[points.columns()], bound);
        for (int axis = 0; axis < points.columns(); axis++) {
            double[] range = Loops.ACTIVE.minAndMax(points.column(axis), 0, points.rows());
            sketch.lower[axis] = range[0];
            sketch.upper[axis] = range[1];
        }
        return sketch;
    }

    /** Each face of a box holds a point, which is at least this far from a set whose box ends short of that face. */
    double maxFaceDistanceTo(BoxSketch other) {
        double largest = 0;
        for (int axis = 0; axis < lower.length; axis++) {
            largest = Math.max(largest, Math.abs(lower[axis] - other.lower[axis]));
            largest = Math.max(largest, Math.abs(upper[axis] - other.upper[axis]));
        }
        return largest;
    }

    /** The mean distance from these points to the other box. By Jensen's inequality, its powers bound the mean powers. */
    double meanDistanceTo(BoxSketch other) {
        Matrix points = indexed.index().points();
        double mean = 0;
        for (int position = 0; position < points.rows(); position++) {
            double squared = 0;
            for (int axis = 0; axis < lower.length; axis++) {
                double coordinate = points.get(position, axis);
                double gap = Math.max(0, Math.max(other.lower[axis] - coordinate, coordinate - other.upper[axis]));
                squared += gap * gap;
            }
            mean += indexed.cloud().masses()[indexed.members()[position]] * Math.sqrt(squared);
        }
        return mean;
    }

    @Override
    public double cheapLowerBound(Sketch other) {
        return bound.applyAsDouble(this, (BoxSketch) other) * (1 - ROUNDING);
    }

    @Override
    public long bytes() {
        return 100 + 16L * lower.length;
    }
}
