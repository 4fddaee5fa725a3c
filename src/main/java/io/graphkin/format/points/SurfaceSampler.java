package io.graphkin.format.points;

import io.graphkin.format.file.ReadContext;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Random;

/**
 * Draws points evenly from the surface of a mesh, so that two meshings of one shape give nearly the same distribution.
 *
 * <p>The triangles are laid end to end by area, and one point is drawn from each of n equal strata. Within a triangle
 * the point is uniform (Osada et al., Shape Distributions, 2002). The seed is fixed, so a file has one sample.
 */
final class SurfaceSampler {
    private final Matrix vertices;
    private final ReadContext readContext;
    private final IntArrayList corners = new IntArrayList();

    SurfaceSampler(Matrix vertices, ReadContext readContext) {
        this.vertices = vertices;
        this.readContext = readContext;
    }

    /** Splits a polygon into a fan of triangles round its first corner. */
    void addFace(double[] face) {
        readContext.reserve(40.0 * face.length);
        for (int k = 2; k < face.length; k++) {
            int apex = (int) face[0];
            corners.add(apex);
            corners.add((int) face[k - 1]);
            corners.add((int) face[k]);
            if (k > 2 && turnsBack(apex, (int) face[k - 2], (int) face[k - 1], (int) face[k])) {
                readContext.warn(
                        "Some faces are not convex, so the option sample may draw points beside them. Triangulate the mesh first.");
            }
        }
    }

    /** Whether two neighbouring triangles face opposite ways, by the Binet-Cauchy identity for their normals. */
    private boolean turnsBack(int apex, int first, int shared, int last) {
        double aligned = dot(apex, first, shared) * dot(apex, shared, last);
        double opposed = dot(apex, first, last) * dot(apex, shared, shared);
        return aligned - opposed < -1e-9 * Math.abs(opposed);
    }

    /** The inner product of the vectors from {@code origin} to two other vertices. */
    private double dot(int origin, int one, int other) {
        double sum = 0;
        for (int axis = 0; axis < vertices.columns(); axis++) {
            double start = vertices.get(origin, axis);
            sum += (vertices.get(one, axis) - start) * (vertices.get(other, axis) - start);
        }
        return sum;
    }

    private double area(int triangle) {
        int a = corners.getInt(3 * triangle);
        int b = corners.getInt(3 * triangle + 1);
        int c = corners.getInt(3 * triangle + 2);
        double mixed = dot(a, b, c);
        return Math.sqrt(Math.max(0, dot(a, b, b) * dot(a, c, c) - mixed * mixed)) / 2;
    }

    Matrix sample(int count, Execution execution) {
        double[] areaUpTo = new double[corners.size() / 3];
        double total = 0;
        for (int triangle = 0; triangle < areaUpTo.length; triangle++) {
            execution.checkpoint();
            total += area(triangle);
            areaUpTo[triangle] = total;
        }
        if (!(total > 0 && Double.isFinite(total))) {
            throw new Fault(
                    Fault.Code.INVALID_FILE,
                    "The option sample needs faces with a finite area above zero, but this file has none.");
        }
        execution.reserve(8.0 * count * vertices.columns());
        Matrix points = Matrix.zeros(count, vertices.columns());
        var random = new Random(0);
        int triangle = 0;
        for (int point = 0; point < count; point++) {
            execution.checkpoint();
            double place = total * (point + random.nextDouble()) / count;
            while (triangle < areaUpTo.length - 1 && areaUpTo[triangle] <= place) {
                triangle++;
            }
            double radial = Math.sqrt(random.nextDouble());
            double across = random.nextDouble();
            points.addRow(point, 1 - radial, vertices, corners.getInt(3 * triangle));
            points.addRow(point, radial * (1 - across), vertices, corners.getInt(3 * triangle + 1));
            points.addRow(point, radial * across, vertices, corners.getInt(3 * triangle + 2));
        }
        return points;
    }
}
