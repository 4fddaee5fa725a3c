package io.graphkin.format;

import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.delimited.Row;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.graph.AdjacencyMatrixReader;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Square tables of numbers, with or without the nodes' names along the top and the side. */
final class MatrixTableReader {
    private MatrixTableReader() {}

    /** The column of row names, known by most of them being column names too; -1 if there is none. */
    static int nameColumn(DelimitedTable table) {
        Set<String> columnNames =
                table.names().stream().map(ReadOptions::normalizeName).collect(Collectors.toSet());
        return IntStream.range(
                        0,
                        table.hasHeader() && table.sample().size() > 1
                                ? table.names().size()
                                : 0)
                .filter(column -> table.sample(column).allMatch(cell -> !cell.isEmpty()) && !table.isNumeric(column))
                .filter(column -> 2
                                * table.sample(column)
                                        .map(ReadOptions::normalizeName)
                                        .filter(columnNames::contains)
                                        .distinct()
                                        .count()
                        > table.sample().size())
                .findFirst()
                .orElse(-1);
    }

    /** The format of a square table that looks like a matrix of relations and not like points. */
    static Optional<FileFormat> detect(DelimitedTable table, String stem, ReadContext readContext) {
        boolean named = nameColumn(table) >= 0;
        int first = firstColumn(table);
        int size = table.names().size() - first;
        int[] rows = {0};
        if (size >= table.sample().size() && size > 1) {
            table.scan(row -> rows[0]++);
        }
        if (!named && (rows[0] != size || size < 2)) {
            return stem.contains("adjacency") ? Optional.of(FileFormat.ADJACENCY) : Optional.empty();
        } else if (stem.contains("adj") || stem.contains("dist")) {
            return Optional.of(stem.contains("adj") ? FileFormat.ADJACENCY : FileFormat.DISTANCES);
        }
        List<Row> sample = table.sample();
        double[] values = sample.stream()
                .flatMap(row -> row.cells().stream().skip(named ? 0 : first))
                .mapToDouble(MatrixTableReader::parseWithEitherSeparator)
                .filter(value -> !Double.isNaN(value))
                .toArray();
        boolean binary = values.length > 0 && Arrays.stream(values).allMatch(value -> value == 0 || value == 1);
        if (!named
                && !binary
                && IntStream.range(0, sample.size())
                        .anyMatch(
                                row -> parseWithEitherSeparator(sample.get(row).cell(first + row)) != 0)) {
            return Optional.empty();
        } else if (!binary
                && size > 2
                && Arrays.stream(values).filter(value -> value == 0).count() == sample.size()) {
            throw table.fault(
                    "This square table could hold edge weights or distances; set the option format to adjacency, distances or points.");
        } else if (!named) {
            readContext.warn(
                    "The square table was read as an adjacency matrix. If its rows are points, set the option format to points.");
        }
        return Optional.of(FileFormat.ADJACENCY);
    }

    private static double parseWithEitherSeparator(String cell) {
        return InputNumbers.parse(cell.replace(',', '.'));
    }

    private static int firstColumn(DelimitedTable table) {
        return table.isIndex(0) || !table.isNumeric(0) ? 1 : 0;
    }

    static void read(DelimitedTable table, FileFormat format, ReadContext readContext) {
        List<String> names = table.names();
        int nameColumn = nameColumn(table);
        List<String> rowNames = new ArrayList<>();
        table.scan(row -> {
            readContext.reserve(60 + 8.0 * names.size());
            rowNames.add(table.checked(row).cell(Math.max(0, nameColumn)));
        });
        int first = firstColumn(table);
        int[] columns = nameColumn >= 0
                ? columnsNamed(rowNames, table)
                : IntStream.range(first, names.size()).toArray();
        Matrix matrix = Matrix.zeros(rowNames.size(), columns.length);
        int[] next = {0};
        table.scan(row ->
                Arrays.stream(columns).forEach(column -> matrix.values()[next[0]++] = table.number(row, column)));
        List<String> nodeIds = null;
        if (nameColumn >= 0 || first == 1) {
            nodeIds = rowNames;
        } else if (table.hasHeader()) {
            nodeIds = names;
        }
        add(matrix, nodeIds, format, table.fileName(), readContext);
    }

    /** The column of each row's node, in whatever order the columns stand. */
    private static int[] columnsNamed(List<String> nodes, DelimitedTable table) {
        List<String> names = table.names();
        boolean exact = Set.copyOf(names).containsAll(nodes);
        Map<String, Integer> unused = new LinkedHashMap<>();
        IntStream.range(0, names.size()).filter(table::isNumeric).forEach(column -> {
            if (unused.put(exact ? names.get(column) : ReadOptions.normalizeName(names.get(column)), column) != null) {
                throw table.fault("Two columns are named " + Fault.quote(names.get(column)) + ".");
            }
        });
        int[] columns = new int[nodes.size()];
        for (int row = 0; row < columns.length; row++) {
            Integer column = unused.remove(exact ? nodes.get(row) : ReadOptions.normalizeName(nodes.get(row)));
            if (column == null) {
                throw table.fault("The row " + Fault.quote(nodes.get(row))
                        + " has no column of numbers to itself; a matrix has one row and one column for each node.");
            }
            columns[row] = column;
        }
        if (!unused.isEmpty()) {
            throw table.fault(
                    "The column " + Fault.quote(unused.keySet().iterator().next())
                            + " has no row; a matrix has one row and one column for each node.");
        }
        return columns;
    }

    /** Adds a matrix as a graph, as distances or as points. */
    private static void add(
            Matrix matrix,
            @Nullable List<String> nodeIds,
            FileFormat format,
            String fileName,
            ReadContext readContext) {
        if (format == FileFormat.ADJACENCY) {
            AdjacencyMatrixReader.add(matrix, nodeIds, fileName, readContext);
        } else {
            readContext.addRecord(
                    fileName,
                    0,
                    execution -> Item.of(
                            format == FileFormat.DISTANCES ? new DistanceMatrix(matrix) : new PointSet(matrix)));
        }
    }
}
