package io.graphkin.job;

import io.graphkin.format.output.NpyEncoder;
import io.graphkin.operation.Table;
import io.graphkin.support.Execution;
import java.nio.DoubleBuffer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The rows of a stored table, put together from one row of tiles at a time. */
final class TileRows implements Table.Rows {
    private final Tiling tiling;
    private final IntFunction<byte[]> tiles;

    /** One array per row, so that no single one has to find a hundred megabytes of free heap in a piece. */
    private final double[][] band;

    private int firstRow;
    private int endRow;

    TileRows(Tiling tiling, IntFunction<byte[]> tiles, Execution execution) {
        int height = Math.min(tiling.tileRows(), tiling.rows());
        execution.reserve(8.0 * height * (tiling.columns() + 4.0 * tiling.tileColumns()));
        this.tiling = tiling;
        this.tiles = tiles;
        band = new double[height][tiling.columns()];
    }

    @Override
    public int readyFrom(int row) {
        if (row >= endRow) {
            int first = row / tiling.tileRows() * tiling.across();
            firstRow = tiling.firstRow(first);
            endRow = tiling.endRow(first);
            IntStream.range(first, first + tiling.across()).forEach(this::load);
        }
        return endRow;
    }

    private void load(int tile) {
        int height = endRow - firstRow;
        int firstColumn = tiling.firstColumn(tile);
        int width = tiling.endColumn(tile) - firstColumn;
        boolean transposed = tiling.mirrored() && firstColumn < firstRow;
        DoubleBuffer values =
                new NpyEncoder(height, width).valuesOf(tiles.apply(transposed ? tiling.mirror(tile) : tile));
        for (int row = 0; row < height; row++) {
            if (!transposed) {
                values.get(row * width, band[row], firstColumn, width);
            }
            for (int column = 0; transposed && column < width; column++) {
                band[row][firstColumn + column] = values.get(column * height + row);
            }
        }
    }

    @Override
    public void fill(int row, double[] out, int from) {
        System.arraycopy(band[row - firstRow], 0, out, from, tiling.columns());
    }
}
