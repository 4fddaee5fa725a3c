package io.graphkin.job;

import io.graphkin.math.Ranges;
import io.graphkin.operation.matrix.MatrixForecast;
import java.util.stream.IntStream;

/**
 * How a table is cut into tiles, which are numbered row by row. Each is stored as an NPY array.
 *
 * @param mirrored whether the table equals its transpose, so that the tiles below the diagonal are not stored
 */
record Tiling(int rows, int columns, int tileRows, int tileColumns, boolean mirrored) {
    /** Tiles of 8 MiB at most. */
    private static final int MAX_ENTRIES = 1 << 20;

    /** A download holds one row of tiles: 96 MiB at most. */
    private static final int MAX_ENTRIES_IN_BAND = 12 << 20;

    /** What the items of one tile may take in memory. */
    private static final double MAX_ITEM_BYTES = 48 << 20;

    /** Square tiles that each take about {@code tileNanos}, or longer ones where the matrix is narrow. */
    static Tiling ofMatrix(int rows, int columns, MatrixForecast forecast, double tileNanos) {
        double entries = Math.max(1, Math.min(MAX_ENTRIES, tileNanos / forecast.nanosPerPair()));
        double maxSide = Math.max(1, MAX_ITEM_BYTES / forecast.bytesPerItem() / 2);
        double maxRows = Math.min(Math.min(rows, maxSide), Math.max(1, MAX_ENTRIES_IN_BAND / columns));
        int tileRows = (int) Math.min(maxRows, Math.max(Math.sqrt(entries), entries / columns));
        int tileColumns = forecast.isMirrored()
                ? tileRows
                : (int) Math.min(Math.min(columns, maxSide), Math.max(1, entries / tileRows));
        return new Tiling(rows, columns, tileRows, tileColumns, forecast.isMirrored());
    }

    /** Tiles of whole rows. */
    static Tiling ofRows(int rows, int columns) {
        return new Tiling(rows, columns, Math.max(1, MAX_ENTRIES / columns), columns, false);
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
