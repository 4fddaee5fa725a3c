package io.graphkin.format;

import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.file.Reading;
import io.graphkin.format.graph.AdjacencyMatrices;
import io.graphkin.format.sheet.Row;
import io.graphkin.format.sheet.TextTable;
import io.graphkin.math.Matrix;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Square tables of numbers, with or without the nodes' names along the top and the side. */
final class MatrixTables {
    private MatrixTables() {}

    /** Whether the first column repeats the header. */
    static boolean hasNodeNames(TextTable table) {
        List<String> names = table.names();
        List<String> side = table.sample(0).toList();
        return table.hasHeader()
                && side.size() < names.size()
                && side.size() > 1
                && side.equals(names.subList(1, side.size() + 1));
    }

    /** The format of a square table that looks like a matrix of relations and not like points. */
    static Optional<FileFormat> detect(TextTable table, String stem, Reading reading) {
        int first = firstColumn(table);
        int size = table.names().size() - first;
        int[] rows = {0};
        if (size >= table.sample().size() && size > 1) {
            table.scan(row -> rows[0]++);
        }
        if (rows[0] != size || size < 2) {
            return stem.contains("adjacency") ? Optional.of(FileFormat.ADJACENCY) : Optional.empty();
        } else if (stem.contains("adj") || stem.contains("dist")) {
            return Optional.of(stem.contains("adj") ? FileFormat.ADJACENCY : FileFormat.DISTANCES);
        }
        List<Row> sample = table.sample();
        List<String> cells = sample.stream()
                .flatMap(row -> row.cells().stream().skip(first).limit(size))
                .map(cell -> Numbers.asName(cell.replace(',', '.')))
                .toList();
        boolean binary = cells.stream().allMatch(cell -> Numbers.parse(cell) == 0 || Numbers.parse(cell) == 1);
        boolean hollow = IntStream.range(0, sample.size())
                .allMatch(row -> Numbers.parse(sample.get(row).cell(first + row).replace(',', '.')) == 0);
        // A data frame of points has the same numbers along its top and its side.
        boolean named = hasNodeNames(table) && !table.isNumeric(0);
        if (!binary && !hollow && !named) {
            return Optional.empty();
        } else if (!binary
                && size > 2
                && cells.stream().filter(cell -> Numbers.parse(cell) == 0).count() == sample.size()
                && hollow) {
            throw table.fault(
                    "This square table could hold edge weights or distances; set the option format to adjacency, distances or points.");
        } else if (!named) {
            reading.warn(
                    "The square table was read as an adjacency matrix. If its rows are points, set the option format to points.");
        }
        return Optional.of(FileFormat.ADJACENCY);
    }

    private static int firstColumn(TextTable table) {
        return table.isIndex(0) || hasNodeNames(table) || !table.isNumeric(0) ? 1 : 0;
    }

    static void read(TextTable table, FileFormat format, Reading reading) {
        int first = firstColumn(table);
        int width = table.names().size() - first;
        var numbers = new DoubleArrayList();
        List<String> side = new ArrayList<>();
        table.scan(row -> {
            reading.reserve(20.0 * width);
            side.add(table.checked(row).cell(0));
            IntStream.range(first, first + width).forEach(column -> numbers.add(table.number(row, column)));
        });
        List<String> top = table.names().subList(first, first + width);
        if (first == 1 && table.hasHeader() && side.size() == width && !table.isNumeric(0) && !side.equals(top)) {
            throw table.fault("The rows and the columns name different nodes, or name them in different orders.");
        }
        add(
                new Matrix(side.size(), width, numbers.toDoubleArray()),
                table.hasHeader() ? top : first == 1 ? side : null,
                format,
                table.fileName(),
                reading);
    }

    /** Adds a matrix as a graph, as distances or as points. */
    static void add(
            Matrix matrix, @Nullable List<String> nodeIds, FileFormat format, String fileName, Reading reading) {
        if (format == FileFormat.ADJACENCY) {
            AdjacencyMatrices.add(matrix, nodeIds, fileName, reading);
        } else {
            reading.add(
                    fileName,
                    0,
                    execution -> Item.of(
                            format == FileFormat.DISTANCES ? new DistanceMatrix(matrix) : new PointSet(matrix)));
        }
    }
}
