package io.graphkin.format.points;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.data.PointSet;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import org.jspecify.annotations.Nullable;

/** Vertices and the sides of the faces between them. With sides it is a graph with coordinates, else a point set. */
final class Mesh {
    private static final int MAX_SAMPLE = 1_000_000;

    private final Matrix vertices;
    private final int sampleSize;
    private final @Nullable SurfaceSampler surface;
    private final ReadContext readContext;
    private final LongOpenHashSet seen = new LongOpenHashSet();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();

    Mesh(int vertexCount, int dimension, ReadContext readContext) {
        readContext.reserve(8.0 * vertexCount * dimension + Graph.bytes(vertexCount, 0));
        vertices = Matrix.zeros(vertexCount, dimension);
        this.readContext = readContext;
        sampleSize = readContext
                .options()
                .get(ReadOption.SAMPLE)
                .map(Mesh::sampleSize)
                .orElse(0);
        surface = sampleSize > 0 ? new SurfaceSampler(vertices, readContext) : null;
    }

    /** A mesh in three dimensions whose coordinates have been read already. */
    static Mesh of(DoubleArrayList coordinates, ReadContext readContext) {
        var mesh = new Mesh(coordinates.size() / 3, 3, readContext);
        coordinates.getElements(0, mesh.vertices.values(), 0, coordinates.size());
        return mesh;
    }

    private static int sampleSize(String option) {
        int size = option.matches("\\d{1,7}") ? Integer.parseInt(option) : 0;
        if (!option.isEmpty() && (size < 1 || size > MAX_SAMPLE)) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "The option sample must be a whole number from 1 to " + MAX_SAMPLE + ", not " + Fault.quote(option)
                            + ".");
        }
        return size;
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
        readContext.execution().checkpoint();
        if (surface != null) {
            surface.addFace(corners);
            return;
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
        SurfaceSampler sampler = surface;
        if (sampler != null) {
            readContext.options().recordChoice(ReadOption.SAMPLE, String.valueOf(sampleSize));
            readContext.addRecord(
                    fileName, 0, execution -> Item.of(new PointSet(sampler.sample(sampleSize, execution))));
            return;
        }
        boolean verticesOnly = sources.isEmpty()
                || readContext
                        .options()
                        .peek(ReadOption.FORMAT)
                        .filter("points"::equalsIgnoreCase)
                        .isPresent();
        readContext.addRecord(
                fileName,
                0,
                execution -> Item.of(
                        verticesOnly
                                ? new PointSet(vertices)
                                : new Graph(
                                        new Nodes(vertices.rows(), null, vertices, null),
                                        new Edges(false, sources.toIntArray(), targets.toIntArray(), null, null))));
    }
}
