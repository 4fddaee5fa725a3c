package io.graphkin.format;

import io.graphkin.data.Content;
import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.graph.AdjacencyMatrixReader;
import io.graphkin.format.graph.EdgeIndexGraph;
import io.graphkin.format.graph.GraphArrays;
import io.graphkin.format.points.NpyArray;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out what NumPy arrays hold, alone or together in an NPZ archive, and reads them. */
final class ArrayReader {
    private static final Pattern LABELS = Pattern.compile("(?i)(?<![a-z])(labels?|targets?|class(es)?|y)(?![a-z])");

    private ArrayReader() {}

    /** Reads one array. {@code targets}, if given, has an entry for each of its matrices. */
    static FileFormat read(
            SourceFile source, Optional<FileFormat> stated, @Nullable NpyArray targets, ReadContext readContext) {
        var array = new NpyArray(source);
        if (array.dimensions() == 0 || array.count() == 0 || array.rows() == 0 || array.columns() == 0) {
            throw source.fault(
                    "The array is empty or a single value; only arrays with one to three dimensions are read.");
        } else if (stated.isPresent()
                && (stated.get() == FileFormat.SMILES_TABLE
                        || !(stated.get().isTable() || stated.get() == FileFormat.EDGE_INDEX))) {
            throw source.fault("A NumPy array is read as points, adjacency, distances or edge-list, not as "
                    + Names.of(stated.get()) + ".");
        }
        FileFormat format = stated.orElseGet(() -> detect(source, array, readContext));
        for (int index = 0; index < array.count(); index++) {
            int number = index;
            readContext.runSkippable(source.name(), 0, () -> {
                Content content = content(array.matrix(number, readContext.execution()), format, readContext);
                var item = new Item(content, null, null, targets == null ? null : targets.entry(number), null);
                readContext.addRecord(source.name(), 0, execution -> item);
            });
        }
        return format;
    }

    static Content content(Matrix matrix, FileFormat format, ReadContext readContext) {
        return switch (format) {
            case ADJACENCY -> AdjacencyMatrixReader.toGraph(matrix, null, readContext);
            case DISTANCES -> new DistanceMatrix(matrix);
            case EDGE_LIST, EDGE_INDEX -> edgeList(matrix, readContext);
            default -> new PointSet(matrix);
        };
    }

    /** Of three columns, the last holds weights. */
    private static Graph edgeList(Matrix matrix, ReadContext readContext) {
        if (matrix.columns() != 3 || matrix.rows() == 2) {
            return new EdgeIndexGraph(matrix, -1, null, null).toGraph(readContext);
        }
        readContext.reserve(8.0 * matrix.values().length);
        return new EdgeIndexGraph(matrix.selectColumns(new int[] {0, 1}), -1, null, matrix.selectColumns(new int[] {2}))
                .toGraph(readContext);
    }

    private static FileFormat detect(SourceFile source, NpyArray array, ReadContext readContext) {
        String stem = source.stem().toLowerCase(Locale.ROOT);
        if (array.rows() == array.columns() && array.rows() > 2) {
            return detectSquare(source, array, readContext);
        } else if (array.hasWholeType() && array.dimensions() == 2 && (array.rows() == 2 || array.columns() == 2)) {
            boolean edges = stem.contains("edge");
            readContext.warn("Pairs of whole numbers could be edges or points, and were read as "
                    + (edges ? "edges" : "points") + ". Set the option format to edge-list or points to say which.");
            return edges ? FileFormat.EDGE_LIST : FileFormat.POINTS;
        }
        return FileFormat.POINTS;
    }

    /** As for the same table in text: a matrix of relations has a zero diagonal, or is symmetric with only 0 and 1. */
    private static FileFormat detectSquare(SourceFile source, NpyArray array, ReadContext readContext) {
        Matrix matrix;
        try {
            matrix = array.matrix(0, readContext.execution());
        } catch (Fault fault) {
            if (fault.code() != Fault.Code.INVALID_FILE) {
                throw fault;
            }
            // Reading it again reports the fault, where it can be skipped.
            return FileFormat.POINTS;
        }
        readContext.execution().release(8.0 * matrix.values().length);
        String stem = source.stem().toLowerCase(Locale.ROOT);
        boolean binary = Arrays.stream(matrix.values()).allMatch(value -> value == 0 || value == 1);
        boolean zeroDiagonal = IntStream.range(0, matrix.rows()).allMatch(node -> matrix.get(node, node) == 0);
        if (!zeroDiagonal && !matrix.isSymmetric()) {
            return FileFormat.POINTS;
        } else if (!zeroDiagonal
                && !stem.contains("adj")
                && (!binary || Arrays.stream(matrix.values()).sum() <= matrix.rows())) {
            readContext.warn(
                    "The symmetric array was read as points. If it is an adjacency matrix, set the option format to adjacency.");
            return FileFormat.POINTS;
        } else if (stem.contains("dist") && !stem.contains("adj")) {
            readContext.warn(
                    "By its name, the square array was read as distances. If it is not, set the option format to adjacency or points.");
            return FileFormat.DISTANCES;
        } else if (!binary
                && !stem.contains("adj")
                && Arrays.stream(matrix.values()).filter(value -> value == 0).count() == matrix.rows()) {
            throw source.fault(
                    "This square array could hold edge weights or distances; set the option format to adjacency, distances or points.");
        }
        readContext.warn(
                "The square array was read as an adjacency matrix. If its rows are points, set the option format to points.");
        return FileFormat.ADJACENCY;
    }

    /** Reads the arrays of an NPZ archive: a sparse matrix, a graph, or arrays that may have labels beside them. */
    static Set<FileFormat> readArchive(
            SourceFile archive, List<SourceFile> files, Optional<FileFormat> stated, ReadContext readContext) {
        Map<String, SourceFile> byName = new LinkedHashMap<>();
        files.forEach(file -> byName.put(file.stem(), file));
        if (SparseArrayReader.recognises(byName.keySet())) {
            readContext.beginFile(archive);
            return Set.of(SparseArrayReader.read(archive, byName, stated, readContext));
        } else if (byName.containsKey(GraphArrays.EDGES)
                && stated.filter(format -> format != FileFormat.EDGE_INDEX && format != FileFormat.EDGE_LIST)
                        .isEmpty()) {
            readContext.beginFile(archive);
            readContext.runSkippable(archive.name(), 0, () -> {
                Item item = GraphArrays.toItem(
                        List.copyOf(byName.keySet()),
                        name -> flat(Objects.requireNonNull(byName.get(name)), readContext),
                        readContext);
                readContext.addRecord(archive.name(), 0, execution -> item);
            });
            return Set.of(FileFormat.EDGE_INDEX);
        }
        return readLabelled(files, stated, readContext);
    }

    /** An array of at most two dimensions. */
    static Matrix flat(SourceFile source, ReadContext readContext) {
        var array = new NpyArray(source);
        if (array.dimensions() > 2) {
            throw source.fault("This array should have one or two dimensions, but has three.");
        }
        return array.matrix(0, readContext.execution());
    }

    private static Set<FileFormat> readLabelled(
            List<SourceFile> files, Optional<FileFormat> stated, ReadContext readContext) {
        List<SourceFile> labels = labelFiles(files, readContext);
        Set<String> used = new HashSet<>();
        Set<FileFormat> formats = EnumSet.noneOf(FileFormat.class);
        for (SourceFile file : files) {
            if (labels.contains(file)) {
                continue;
            }
            readContext.beginFile(file);
            readContext.runSkippable(file.name(), 0, () -> {
                Optional<SourceFile> own = labelsOf(file, labels);
                own.ifPresent(found -> {
                    used.add(found.stem());
                    readContext.options().recordChoice(ReadOption.TARGET, found.stem());
                });
                formats.add(read(file, stated, own.map(NpyArray::new).orElse(null), readContext));
            });
        }
        readContext.warnIgnored(
                "labels, which the option target can choose if there is one for each set,",
                labels.stream()
                        .map(SourceFile::stem)
                        .filter(name -> !used.contains(name))
                        .toList());
        return formats;
    }

    /** The array that the option names, or else the lists that are named like labels and stand beside wider arrays. */
    private static List<SourceFile> labelFiles(List<SourceFile> files, ReadContext readContext) {
        int named = readContext
                .options()
                .chooseField(
                        ReadOption.TARGET, files.stream().map(SourceFile::stem).toList(), List.of());
        if (named >= 0) {
            return List.of(files.get(named));
        }
        List<SourceFile> labels = files.stream()
                .filter(file -> LABELS.matcher(file.baseName()).find() && width(file) == 1)
                .toList();
        boolean off = readContext.options().peek(ReadOption.TARGET).isPresent();
        return !off && files.stream().anyMatch(file -> width(file) > 1) ? labels : List.of();
    }

    /** The number of values for each first index; 0 for a damaged array, whose fault is reported when it is read. */
    private static long width(SourceFile file) {
        try {
            var array = new NpyArray(file);
            return array.dimensions() == 3 ? (long) array.rows() * array.columns() : array.columns();
        } catch (Fault fault) {
            return 0;
        }
    }

    /** The labels of the right length; of several, those whose name shares a word such as train with the file's. */
    private static Optional<SourceFile> labelsOf(SourceFile file, List<SourceFile> labels) {
        int count = new NpyArray(file).count();
        List<SourceFile> fitting = labels.stream()
                .filter(label ->
                        width(label) == 1 && new NpyArray(label).count() == 1 && new NpyArray(label).rows() == count)
                .toList();
        List<String> words = List.of(file.stem().split("[_ .-]", -1));
        if (labels.size() > 1) {
            List<SourceFile> related = fitting.stream()
                    .filter(label ->
                            Arrays.stream(label.stem().split("[_ .-]", -1)).anyMatch(words::contains))
                    .toList();
            fitting = related.isEmpty() ? fitting : related;
        }
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }
}
