package io.graphkin.job;

import io.graphkin.engine.operation.MatrixSurvey;
import io.graphkin.math.Ranges;
import java.util.stream.IntStream;

/**
 * How a table is cut into tiles, which are numbered row by row. Each is stored as an NPY array.
 *
 * @param mirrored whether the table equals its transpose, so that the tiles below the diagonal are not stored
 */
record Tiling(int rows, int columns, int tileRows, int tileColumns, boolean mirrored) {
    /** Tiles of 8 MiB at most. */
    private static final int MOST_ENTRIES = 1 << 20;

    /** A download holds one row of tiles: 96 MiB at most. */
    private static final int MOST_ENTRIES_IN_BAND = 12 << 20;

    /** What the items of one tile may take in memory. */
    private static final double MOST_ITEM_BYTES = 48 << 20;

    /** Square tiles that each take about {@code tileNanos}, or longer ones where the matrix is narrow. */
    static Tiling ofMatrix(int rows, int columns, MatrixSurvey survey, double tileNanos) {
        double entries = Math.max(1, Math.min(MOST_ENTRIES, tileNanos / survey.nanosPerPair()));
        double mostSide = Math.max(1, MOST_ITEM_BYTES / survey.bytesPerItem() / 2);
        double mostRows = Math.min(Math.min(rows, mostSide), Math.max(1, MOST_ENTRIES_IN_BAND / columns));
        int tileRows = (int) Math.min(mostRows, Math.max(Math.sqrt(entries), entries / columns));
        int tileColumns = survey.isMirrored()
                ? tileRows
                : (int) Math.min(Math.min(columns, mostSide), Math.max(1, entries / tileRows));
        return new Tiling(rows, columns, tileRows, tileColumns, survey.isMirrored());
    }

    /** Tiles of whole rows. */
    static Tiling ofRows(int rows, int columns) {
        return new Tiling(rows, columns, Math.max(1, MOST_ENTRIES / columns), columns, false);
    }

    int across() {
        return Ranges.count(columns, tileColumns);
    }

    int down() {
        return Ranges.count(rows, tileRows);
    }

    /** The numbers of the tiles that are stored. */
    IntStream stored() {
        return IntStream.range(0, down() * across()).filter(tile -> !mirrored || firstRow(tile) <= firstColumn(tile));
    }

    int firstRow(int tile) {
        return tile / across() * tileRows;
    }

    int endRow(int tile) {
        return Ranges.end(tile / across(), tileRows, rows);
    }

    int firstColumn(int tile) {
        return tile % across() * tileColumns;
    }

    int endColumn(int tile) {
        return Ranges.end(tile % across(), tileColumns, columns);
    }

    /** The tile that holds the transpose of this one. */
    int mirror(int tile) {
        return tile % across() * across() + tile / across();
    }
}
