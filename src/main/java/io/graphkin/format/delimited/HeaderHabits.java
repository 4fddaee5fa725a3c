package io.graphkin.format.delimited;

import io.graphkin.format.file.InputNumbers;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The headers that pandas and R write by default, which look like data or like a title. */
final class HeaderHabits {
    /** A row 0, 1, 2, 3 is too unlikely as data, even among whole numbers. */
    private static final int TELLING_WIDTH = 4;

    private HeaderHabits() {}

    /** The layout, if the first row is such a header. {@code quoted} says that it starts with a quotation mark. */
    static Optional<TableLayout> find(List<Row> rows, int width, boolean quoted, Consumer<String> warnings) {
        if (rows.size() < 2) {
            return Optional.empty();
        }
        Row first = rows.get(0);
        List<Row> below = rows.subList(1, rows.size());
        if (lacksRowNameCell(first, below, width, quoted)) {
            if (!quoted) {
                warnings.accept(
                        "the header is one name short, so the first column was taken for row names, as R writes them. If it is data, name it in the header.");
            }
            var header = new Row(
                    first.line(),
                    Stream.concat(Stream.of(""), first.cells().stream()).toList());
            return Optional.of(new TableLayout(header, 1, width));
        }
        // A data frame's index has no name, also where it has been moved to the last column.
        if (width > 2
                && first.cells().size() == width
                && first.width() == width - 1
                && first.cells().stream().noneMatch(DecimalParser::looksNumeric)
                && IntStream.range(0, width - 1)
                        .allMatch(column -> !first.cell(column).isEmpty()
                                && DecimalParser.looksNumeric(below.get(0).cell(column)))) {
            return Optional.of(new TableLayout(first, 1, width));
        }
        int top = 0;
        while (top < rows.size() - 2 && TableLayout.isTitle(rows.get(top), width)) {
            top++;
        }
        return numberedHeader(rows, top, width, warnings);
    }

    private static Optional<TableLayout> numberedHeader(List<Row> rows, int top, int width, Consumer<String> warnings) {
        Row first = rows.get(top);
        List<Row> below = rows.subList(top + 1, rows.size());
        if (first.width() != width
                || !IntStream.range(0, width)
                        .allMatch(column -> first.cell(column).equals(String.valueOf(column)))) {
            return Optional.empty();
        }
        // pandas writes a point in every number of a column of floats, and the first two columns of edges have none.
        boolean aboveFloats = width > 1
                && IntStream.range(0, 2).anyMatch(column -> below.stream().allMatch(row -> isFloat(row.cell(column))));
        if (aboveFloats || (width >= TELLING_WIDTH && below.size() + 1 != width)) {
            warnings.accept(
                    "the row that numbers the columns, as pandas does, was taken for the header. If it is data, set the option header to false.");
            return Optional.of(new TableLayout(first, top + 1, width));
        }
        return Optional.empty();
    }

    private static boolean isFloat(String cell) {
        return InputNumbers.isNumber(cell.replace(',', '.')) && !cell.matches("[-+]?\\d+");
    }

    private static boolean lacksRowNameCell(Row first, List<Row> below, int width, boolean quoted) {
        if (first.cells().size() != width - 1
                || first.width() != width - 1
                || below.stream().map(row -> row.cell(0)).distinct().count() < below.size()
                || below.stream().anyMatch(row -> row.cells().size() < width)) {
            return false;
        }
        boolean hasNames = first.cells().stream().noneMatch(InputNumbers::isNumber);
        boolean numbered = IntStream.range(0, below.size())
                .allMatch(row -> below.get(row).cell(0).equals(String.valueOf(row + 1)));
        boolean dataFollows = below.get(0).cells().stream().anyMatch(InputNumbers::isNumber);
        boolean namedRows = dataFollows && !TableLayout.isNumeric(below, 0);
        if (quoted) {
            return namedRows || (hasNames && (numbered || (width > 2 && dataFollows)));
        }
        return hasNames && width > 2 && (numbered || namedRows);
    }
}
