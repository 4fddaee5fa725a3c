package io.graphkin.transport.spatial;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * A run of points in a k-d tree's order, with what it takes to fit a plane above values at them.
 *
 * @param centre of the bounding box
 * @param reach half the box's width on each axis
 * @param inverseScatter the inverse of the points' scatter matrix; zero if that is singular
 */
record Cell(Matrix points, int start, int end, double[] centre, double[] reach, Matrix inverseScatter) {
    /** Keeps the slope small across a cell that is flat, relative to the cell's variance. */
    private static final double RIDGE = 1e-4;

    /** Takes all the points, one per row. */
    static Cell of(Matrix points, int start, int end) {
        int dimension = points.columns();
        int count = end - start;
        Matrix byAxis = points.selectRows(IntStream.range(start, end).toArray()).transposed();
        double[] centre = new double[dimension];
        double[] reach = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            double[] range = Loops.ACTIVE.minAndMax(byAxis.values(), axis * count, count);
            centre[axis] = (range[0] + range[1]) / 2;
            reach[axis] = Math.max(range[1] - centre[axis], centre[axis] - range[0]);
            double mean = Vectors.sum(byAxis.row(axis)) / count;
            for (int point = 0; point < count; point++) {
                byAxis.add(axis, point, -mean);
            }
        }
        return new Cell(points, start, end, centre, reach, inverseScatter(byAxis));
    }

    private static Matrix inverseScatter(Matrix deviations) {
        int dimension = deviations.rows();
        var scatter = new DMatrixRMaj(dimension, dimension);
        CommonOps_DDRM.multOuter(DMatrixRMaj.wrap(dimension, deviations.columns(), deviations.values()), scatter);
        double ridge = RIDGE * CommonOps_DDRM.trace(scatter);
        CommonOps_DDRM.addEquals(scatter, ridge, CommonOps_DDRM.identity(dimension));
        boolean inverted = ridge > 0 && CommonOps_DDRM.invert(scatter) && !MatrixFeatures_DDRM.hasUncountable(scatter);
        return inverted ? new Matrix(dimension, dimension, scatter.data) : Matrix.zeros(dimension, dimension);
    }

    /** The slope of the least-squares plane through the values that are finite. Any slope would give a valid bound. */
    double[] slope(double[] values) {
        double mean = Arrays.stream(values, start, end)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        double[] moments = new double[centre.length];
        for (int position = start; position < end; position++) {
            double deviation = Double.isFinite(values[position]) ? values[position] - mean : 0;
            for (int axis = 0; axis < centre.length; axis++) {
                moments[axis] += deviation * (points.get(position, axis) - centre[axis]);
            }
        }
        double[] slope = new double[centre.length];
        Loops.ACTIVE.project(moments, inverseScatter, slope);
        return Double.isFinite(Vectors.sum(slope)) ? slope : new double[centre.length];
    }

    /** The height, at the centre, of the lowest plane with this slope that no value is above. */
    double height(double[] values, double[] slope) {
        double height = Double.NEGATIVE_INFINITY;
        for (int position = start; position < end; position++) {
            double level = values[position];
            for (int axis = 0; axis < centre.length; axis++) {
                level -= slope[axis] * (points.get(position, axis) - centre[axis]);
            }
            height = Math.max(height, level);
        }
        return height;
    }
}
