package io.graphkin.transport.icp;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.spatial.PointIndex;
import java.util.Arrays;

/**
 * Describes the surface round each point of a scan in three dimensions, in a way that no rigid motion changes. For a point
 * and each neighbour it bins the angles between their two normals and the line that joins them. A point's descriptor is
 * its own histogram plus the mean of its neighbours'. Angles are unsigned, since a scan's normals have no known side.
 *
 * <p>Reference: Rusu, Blodow and Beetz, Fast Point Feature Histograms (FPFH) for 3D Registration (2009).
 */
final class PointFeatureHistograms {
    private static final int BINS = 8;
    private static final int NORMAL_NEIGHBOURS = 10;

    /** Each squaring doubles the power of a power iteration. */
    private static final int SQUARINGS = 5;

    private PointFeatureHistograms() {}

    /** One row for each point of the index. There must be at least {@code count} points. */
    static Matrix of(PointIndex index, int count, Execution execution) {
        Matrix points = index.points();
        int[] neighbours = index.nearest(points, count, execution).positions();
        double[][] normals = new double[points.rows()][];
        Arrays.setAll(
                normals,
                point -> normal(
                        points,
                        Arrays.copyOfRange(
                                neighbours, point * count, point * count + Math.min(count, NORMAL_NEIGHBOURS))));
        execution.checkpoint();
        Matrix own = Matrix.zeros(points.rows(), 3 * BINS);
        double[] line = new double[3];
        for (int pair = 0; pair < neighbours.length; pair++) {
            int point = pair / count;
            int other = neighbours[pair];
            for (int axis = 0; axis < 3; axis++) {
                line[axis] = points.get(other, axis) - points.get(point, axis);
            }
            double length = Math.sqrt(dot(line, line));
            if (length > 0) {
                addCosine(own, point, 0, dot(normals[point], line) / length);
                addCosine(own, point, 1, dot(normals[other], line) / length);
                addCosine(own, point, 2, dot(normals[point], normals[other]));
            }
        }
        Matrix descriptors = own.copy();
        for (int pair = 0; pair < neighbours.length; pair++) {
            descriptors.addRow(pair / count, 1.0 / count, own, neighbours[pair]);
        }
        // Between square roots, the Euclidean distance is Hellinger's, which suits counts.
        Arrays.setAll(descriptors.values(), entry -> Math.sqrt(descriptors.values()[entry] / count));
        return descriptors;
    }

    /** Shares a count between the two nearest bins, so that noise changes the histogram smoothly. */
    private static void addCosine(Matrix histograms, int point, int angle, double cosine) {
        double place = Math.min(1, Math.abs(cosine)) * (BINS - 1);
        int bin = Math.min(BINS - 2, (int) place);
        histograms.add(point, angle * BINS + bin, bin + 1 - place);
        histograms.add(point, angle * BINS + bin + 1, place - bin);
    }

    /** The axis along which some points vary least: the main axis of the adjugate of their scatter. Zero if they lie on a line. */
    private static double[] normal(Matrix points, int[] members) {
        double[] mean = new double[3];
        for (int member : members) {
            for (int axis = 0; axis < 3; axis++) {
                mean[axis] += points.get(member, axis) / members.length;
            }
        }
        double[][] scatter = new double[3][3];
        for (int member : members) {
            for (int entry = 0; entry < 9; entry++) {
                scatter[entry / 3][entry % 3] += (points.get(member, entry / 3) - mean[entry / 3])
                        * (points.get(member, entry % 3) - mean[entry % 3]);
            }
        }
        scaleToUnitTrace(scatter);
        double[][] power = {cross(scatter[1], scatter[2]), cross(scatter[2], scatter[0]), cross(scatter[0], scatter[1])
        };
        for (int squaring = 0; squaring < SQUARINGS; squaring++) {
            scaleToUnitTrace(power);
            double[][] square = new double[3][3];
            for (int entry = 0; entry < 9; entry++) {
                square[entry / 3][entry % 3] = dot(power[entry / 3], power[entry % 3]);
            }
            power = square;
        }
        double[] longest = power[Vectors.argmax(new double[] {power[0][0], power[1][1], power[2][2]})];
        return dot(longest, longest) > 0 ? Vectors.normalized(longest) : longest;
    }

    private static void scaleToUnitTrace(double[][] matrix) {
        double trace = matrix[0][0] + matrix[1][1] + matrix[2][2];
        for (double[] row : matrix) {
            Vectors.scale(row, trace > Double.MIN_NORMAL ? 1 / trace : 0);
        }
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }
}
