package io.graphkin.format.points;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.data.PointSet;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;

/** Vertices and the sides of the faces between them. With sides it is a graph with coordinates, else a point set. */
final class Mesh {
    private final Matrix vertices;
    private final ReadContext readContext;
    private final LongOpenHashSet seen = new LongOpenHashSet();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();

    Mesh(int vertexCount, int dimension, ReadContext readContext) {
        readContext.reserve(8.0 * vertexCount * dimension + Graph.bytes(vertexCount, 0));
        vertices = Matrix.zeros(vertexCount, dimension);
        this.readContext = readContext;
    }

    Matrix vertices() {
        return vertices;
    }

    /** Adds the sides of a polygon; two corners make one edge. A side that faces share is added once. */
    void addFace(double[] corners) {
        for (double corner : corners) {
            if (corner < 0 || corner >= vertices.rows() || corner != Math.rint(corner)) {
                throw new Fault(
                        Fault.Code.INVALID_FILE,
                        "A face names vertex " + InputNumbers.normalizeId(String.valueOf(corner))
                                + ", but they are numbered 0 to " + (vertices.rows() - 1) + ".");
            }
        }
        readContext.reserve(60.0 * corners.length);
        for (int k = 0; k < corners.length; k++) {
            int low = (int) Math.min(corners[k], corners[(k + 1) % corners.length]);
            int high = (int) Math.max(corners[k], corners[(k + 1) % corners.length]);
            if (low != high && seen.add((long) low << 32 | high)) {
                sources.add(low);
                targets.add(high);
            }
        }
    }

    void addAsItem(String fileName) {
        readContext.addRecord(
                fileName,
                0,
                execution -> Item.of(
                        sources.isEmpty()
                                ? new PointSet(vertices)
                                : new Graph(
                                        new Nodes(vertices.rows(), null, vertices, null),
                                        new Edges(false, sources.toIntArray(), targets.toIntArray(), null, null))));
    }
}
