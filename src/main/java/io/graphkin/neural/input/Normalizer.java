package io.graphkin.neural.input;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A shift and a divisor for each axis, which bring inputs to about size 1. */
public record Normalizer(double[] center, double[] scale) {
    private static final String WEIGHT_NAME = "input.scaling";

    /**
     * Centres on the mean and divides all axes by one number, so that shapes are kept and the mean square of an entry
     * is 1.
     */
    public static Normalizer byRootMeanSquare(List<Matrix> sets) {
        double[] mean = mean(sets);
        double meanSquare = rows(sets)
                .mapToDouble(row -> Math.pow(Vectors.distance(row, mean), 2))
                .average()
                .orElseThrow();
        return isotropic(mean, Math.sqrt(meanSquare / mean.length));
    }

    /**
     * Centres on the mean and scales each axis into [-1, 1]. Dividing by the standard deviation instead would blow up
     * indicators that are seldom set.
     */
    public static Normalizer byMaxAbs(List<Matrix> sets) {
        double[] mean = mean(sets);
        double[] maxAbs = new double[mean.length];
        rows(sets)
                .forEach(row ->
                        Arrays.setAll(maxAbs, axis -> Math.max(maxAbs[axis], Math.abs(row[axis] - mean[axis]))));
        Arrays.setAll(maxAbs, axis -> divisor(maxAbs[axis], Math.abs(mean[axis])));
        return new Normalizer(mean, maxAbs);
    }

    /** Standardises each axis and then divides by the square root of the width, so that a row's length is about 1. */
    public static Normalizer byStandardDeviation(List<Matrix> sets, Execution execution) {
        int width = sets.get(0).columns();
        double[] mean = new double[width];
        double[] divisors = new double[width];
        execution.forEach(width, (axis, worker) -> {
            double[] values = sets.stream()
                    .flatMapToDouble(set -> Arrays.stream(set.column(axis)))
                    .toArray();
            mean[axis] = Vectors.sum(values) / values.length;
            double deviation = Vectors.standardDeviation(values);
            divisors[axis] = (deviation > 1e-12 * Math.abs(mean[axis]) ? deviation : 1) * Math.sqrt(width);
        });
        return new Normalizer(mean, divisors);
    }

    /**
     * Centres on the middle of the bounding box and divides all axes by one number, so that shapes are kept and every
     * coordinate lies in [-1, 1].
     */
    public static Normalizer byBoundingBox(List<Matrix> sets) {
        double[] low = sets.get(0).row(0);
        double[] high = low.clone();
        rows(sets).forEach(row -> {
            Arrays.setAll(low, axis -> Math.min(low[axis], row[axis]));
            Arrays.setAll(high, axis -> Math.max(high[axis], row[axis]));
        });
        Vectors.interpolate(low, high, 0.5);
        Vectors.addScaled(-1, low, high);
        return isotropic(low, Vectors.maxAbs(high));
    }

    /** Leaves the origin in place and divides all axes by one number, so that the points lie in the unit ball. */
    public static Normalizer byRadius(List<Matrix> sets) {
        return isotropic(
                new double[sets.get(0).columns()],
                rows(sets).mapToDouble(Vectors::norm).max().orElseThrow());
    }

    private static Normalizer isotropic(double[] center, double spread) {
        return new Normalizer(center, Vectors.filled(center.length, divisor(spread, Vectors.maxAbs(center))));
    }

    /** A spread so small that it may be rounding error in the centre is treated as no spread. */
    private static double divisor(double spread, double center) {
        return spread > 1e-10 * center + 1e-90 ? spread : Math.max(1, center);
    }

    private static Stream<double[]> rows(List<Matrix> sets) {
        return sets.stream().flatMap(set -> IntStream.range(0, set.rows()).mapToObj(set::row));
    }

    private static double[] mean(List<Matrix> sets) {
        double[] sum = new double[sets.get(0).columns()];
        rows(sets).forEach(row -> Vectors.addScaled(1, row, sum));
        return Vectors.divided(sum, sets.stream().mapToDouble(Matrix::rows).sum());
    }

    public static Normalizer of(ParameterStore stored) {
        return of(stored.matrix(WEIGHT_NAME));
    }

    /** Reads {@link #toMatrix}. Throws if an imported model holds anything else. */
    public static Normalizer of(Matrix matrix) {
        ParameterStore.require(matrix.rows() == 2
                && matrix.columns() > 0
                && Arrays.stream(matrix.row(1)).allMatch(scale -> scale > 0));
        return new Normalizer(matrix.row(0), matrix.row(1));
    }

    /** The matrix that {@link #of(Parameters)} reads back, in a new map that the caller may add to. */
    public Map<String, Matrix> toWeights() {
        return new TreeMap<>(Map.of(WEIGHT_NAME, toMatrix()));
    }

    /** A row of shifts above a row of divisors. */
    public Matrix toMatrix() {
        return Matrix.of(center, scale);
    }

    public int width() {
        return center.length;
    }

    public Matrix apply(Matrix points) {
        Matrix scaled = points.copy();
        Arrays.setAll(
                scaled.values(), flat -> (points.values()[flat] - center[flat % width()]) / scale[flat % width()]);
        return scaled;
    }

    public Matrix invert(Matrix scaled) {
        Matrix points = scaled.copy();
        Arrays.setAll(points.values(), flat -> scaled.values()[flat] * scale[flat % width()] + center[flat % width()]);
        return points;
    }
}
