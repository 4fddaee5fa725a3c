package io.graphkin.format.graph;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a square Matrix Market matrix as a graph: undirected if the file says it is symmetric, else directed. */
public final class MatrixMarketReader {
    private static final Pattern BANNER = Pattern.compile(
            "(?i)%+\\s*MatrixMarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|integer|pattern)\\s+(general|symmetric|skew-symmetric)");

    private final Lines lines;
    private final String symmetry;
    private final IntArrayList rows = new IntArrayList();
    private final IntArrayList columns = new IntArrayList();
    private final DoubleArrayList values = new DoubleArrayList();

    private MatrixMarketReader(Lines lines, String symmetry) {
        this.lines = lines;
        this.symmetry = symmetry;
    }

    public static void read(Lines lines, ReadContext readContext) {
        Matcher banner = BANNER.matcher(lines.next() ? lines.line() : "");
        if (!banner.matches()) {
            throw lines.unexpected(
                    "the banner of a real, integer or pattern matrix, such as '%%MatrixMarket matrix coordinate real general'");
        }
        boolean dense = banner.group(1).equalsIgnoreCase("array");
        boolean pattern = banner.group(2).equalsIgnoreCase("pattern");
        var reader = new MatrixMarketReader(lines, ReadOptions.normalizeName(banner.group(3)));
        lines.require('%', () -> "its size");
        List<String> sizes = lines.words(dense ? 2 : 3, "the numbers of rows, columns and entries");
        int size = lines.wholeNumber(sizes.get(0), "The number of rows", 1, Integer.MAX_VALUE);
        if (lines.wholeNumber(sizes.get(1)) != size) {
            throw lines.fault("A graph's matrix is square, but this is " + size + " x " + sizes.get(1) + ".");
        }
        readContext.reserve(Graph.bytes(size, lines.text().length() / 2.0));
        if (dense) {
            reader.readArray(size);
        } else {
            reader.readCoordinates(size, lines.count(sizes.get(2), "entries"), pattern);
        }
        if (lines.next('%')) {
            throw lines.fault("There are more entries than the file declares.");
        }
        var edges = new Edges(
                !reader.symmetry.equals("symmetric"),
                reader.rows.toIntArray(),
                reader.columns.toIntArray(),
                null,
                pattern ? null : reader.values.toDoubleArray());
        readContext.options().recordChoice(ReadOption.DIRECTED, String.valueOf(edges.directed()));
        readContext.addRecord(lines.name(), 1, execution -> Item.of(new Graph(Nodes.withoutAttributes(size), edges)));
    }

    private void readCoordinates(int size, int count, boolean pattern) {
        for (int entry = 0; entry < count; entry++) {
            lines.require('%', () -> "all " + count + " entries");
            List<String> words = lines.words();
            if (words.size() != (pattern ? 2 : 3)) {
                throw lines.unexpected(pattern ? "a row and a column" : "a row, a column and a value");
            }
            add(
                    lines.wholeNumber(words.get(0), "The row", 1, size) - 1,
                    lines.wholeNumber(words.get(1), "The column", 1, size) - 1,
                    pattern ? 1 : lines.number(words.get(2)));
        }
    }

    /** Entries come column by column; a symmetric matrix gives only its lower triangle. */
    private void readArray(int size) {
        for (int column = 0; column < size; column++) {
            int first = switch (symmetry) {
                case "general" -> 0;
                case "symmetric" -> column;
                // A skew-symmetric matrix leaves out its diagonal, which is zero.
                default -> column + 1;
            };
            for (int row = first; row < size; row++) {
                lines.require('%', () -> "all its entries");
                double value = lines.number(lines.line());
                if (value != 0) {
                    add(row, column, value);
                }
            }
        }
    }

    private void add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
        if (symmetry.equals("skew-symmetric")) {
            rows.add(column);
            columns.add(row);
            values.add(-value);
        }
    }
}
