package io.graphkin.format;

import io.graphkin.data.Content;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.graph.AdjacencyMatrixReader;
import io.graphkin.format.points.NpyArray;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads what SciPy's {@code save_npz} writes. A square matrix is a graph, and the rows of any other are points. */
final class SparseArrayReader {
    private final SourceFile archive;
    private final Map<String, SourceFile> arrays;
    private final ReadContext readContext;
    private final int rows;
    private final int columns;

    /** The entries, under the key {@code row * columns + column}. Repeated ones are summed, as SciPy does. */
    private final Long2DoubleOpenHashMap entries = new Long2DoubleOpenHashMap();

    private SparseArrayReader(SourceFile archive, Map<String, SourceFile> arrays, ReadContext readContext) {
        this.archive = archive;
        this.arrays = arrays;
        this.readContext = readContext;
        double[] shape = numbers("shape");
        if (shape.length != 2 || Arrays.stream(shape).anyMatch(size -> size < 1 || size != (int) size)) {
            throw archive.fault("A sparse matrix needs two dimensions, each from 1 to 2^31 - 1.");
        }
        rows = (int) shape[0];
        columns = (int) shape[1];
    }

    static boolean recognises(Set<String> names) {
        return names.containsAll(Set.of("format", "shape", "data"));
    }

    static FileFormat read(
            SourceFile archive, Map<String, SourceFile> arrays, Optional<FileFormat> stated, ReadContext readContext) {
        var reader = new SparseArrayReader(archive, arrays, readContext);
        reader.readEntries();
        boolean square = reader.rows == reader.columns;
        FileFormat format = stated.orElse(square ? FileFormat.ADJACENCY : FileFormat.POINTS);
        if (!Set.of(FileFormat.ADJACENCY, FileFormat.DISTANCES, FileFormat.POINTS)
                .contains(format)) {
            throw archive.fault(
                    "A sparse matrix is read as adjacency, distances or points, not as " + Names.of(format) + ".");
        } else if (stated.isEmpty()) {
            readContext.warn(
                    square
                            ? "The square sparse matrix was read as an adjacency matrix. If its rows are points, set the option format to points."
                            : "The sparse matrix is not square, so its rows were read as points.");
        }
        readContext.runSkippable(archive.name(), 0, () -> {
            Content content = square && format == FileFormat.ADJACENCY
                    ? reader.graph()
                    : ArrayReader.content(reader.dense(), format, readContext);
            readContext.addRecord(archive.name(), 0, execution -> Item.of(content));
        });
        return format;
    }

    private SourceFile file(String name) {
        SourceFile file = arrays.get(name);
        if (file == null) {
            throw archive.fault("The sparse matrix lacks its array " + name + ".");
        }
        return file;
    }

    private double[] numbers(String name) {
        return ArrayReader.flat(file(name), readContext).values();
    }

    private void readEntries() {
        var name = new NpyArray(file("format"));
        String layout = name.dimensions() == 0 ? String.valueOf(name.entry(0)) : "";
        switch (layout) {
            case "csr", "csc" -> readCompressed(layout.equals("csr"));
            case "coo" -> readCoordinates();
            case "dia" -> readDiagonals();
            default ->
                throw archive.fault("SciPy's sparse layout " + Fault.quote(layout)
                        + " is not read; convert the matrix with tocsr().");
        }
    }

    private void readCompressed(boolean byRow) {
        double[] values = numbers("data");
        double[] indices = numbers("indices");
        double[] starts = numbers("indptr");
        requireFit(indices.length == values.length && starts.length == (byRow ? rows : columns) + 1L && starts[0] == 0);
        for (int major = 0; major + 1 < starts.length; major++) {
            requireFit(starts[major] <= starts[major + 1] && starts[major + 1] <= values.length);
            for (int k = (int) starts[major]; k < (int) starts[major + 1]; k++) {
                add(byRow ? major : indices[k], byRow ? indices[k] : major, values[k]);
            }
        }
    }

    private void readCoordinates() {
        double[] values = numbers("data");
        boolean together = arrays.containsKey("coords");
        double[] rowIndices = numbers(together ? "coords" : "row");
        double[] columnIndices = together ? rowIndices : numbers("col");
        int offset = together ? values.length : 0;
        requireFit(rowIndices.length == offset + values.length && columnIndices.length == rowIndices.length);
        for (int k = 0; k < values.length; k++) {
            add(rowIndices[k], columnIndices[offset + k], values[k]);
        }
    }

    /** Row k of the data is the diagonal at offset k, indexed by column and padded where it leaves the matrix. */
    private void readDiagonals() {
        Matrix values = ArrayReader.flat(file("data"), readContext);
        double[] offsets = numbers("offsets");
        requireFit(offsets.length == values.rows());
        for (int k = 0; k < offsets.length; k++) {
            for (int column = 0; column < Math.min(columns, values.columns()); column++) {
                double row = column - offsets[k];
                if (row >= 0 && row < rows) {
                    add(row, column, values.get(k, column));
                }
            }
        }
    }

    private void requireFit(boolean fits) {
        if (!fits) {
            throw archive.fault("The arrays of the sparse matrix do not fit each other or its shape.");
        }
    }

    private void add(double row, double column, double value) {
        requireFit(row >= 0 && row < rows && column >= 0 && column < columns);
        readContext.reserve(90);
        readContext.execution().checkpoint();
        long rowNumber = (long) row;
        entries.addTo(rowNumber * columns + (long) column, value);
    }

    private Matrix dense() {
        readContext.reserve(8.0 * rows * columns);
        Matrix matrix = Matrix.zeros(rows, columns);
        entries.long2DoubleEntrySet()
                .forEach(entry -> matrix.values()[(int) entry.getLongKey()] = entry.getDoubleValue());
        return matrix;
    }

    private Graph graph() {
        long[] keys = entries.keySet()
                .longStream()
                .filter(key -> entries.get(key) != 0)
                .sorted()
                .toArray();
        boolean symmetric =
                Arrays.stream(keys).allMatch(key -> entries.get(key) == entries.get((key % rows) * rows + key / rows));
        boolean directed = AdjacencyMatrixReader.isDirected(symmetric, readContext);
        long[] kept = Arrays.stream(keys)
                .filter(key -> directed || key / rows <= key % rows)
                .toArray();
        readContext.reserve(Graph.bytes(rows, kept.length));
        double[] weights = Arrays.stream(kept).mapToDouble(entries::get).toArray();
        var edges = new Edges(
                directed,
                Arrays.stream(kept).mapToInt(key -> (int) (key / rows)).toArray(),
                Arrays.stream(kept).mapToInt(key -> (int) (key % rows)).toArray(),
                null,
                Arrays.stream(weights).allMatch(weight -> weight == 1) ? null : weights);
        return new Graph(Nodes.withoutAttributes(rows), edges);
    }
}
