package io.graphkin.math;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The matrix product of {@link VectorLoops}. Each entry is one chain of fused multiply-adds, wherever its tile lies. */
final class VectorProduct {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int TILE_ROWS = 4;
    private static final int TILE_COLUMNS = 2 * LANES;

    private VectorProduct() {}

    static boolean fitsATile(Matrix product) {
        return product.rows() >= TILE_ROWS && product.columns() >= TILE_COLUMNS;
    }

    /** The last tiles overlap earlier ones, perhaps outside the block, and write the same values there again. */
    static void multiply(Matrix left, Matrix right, Matrix product, Block block) {
        int width = right.columns();
        // A strip of the right factor is copied so that its rows are adjacent whatever the matrix's stride.
        double[] strip = new double[right.rows() * TILE_COLUMNS];
        for (int nextColumn = block.fromColumn(); nextColumn < block.toColumn(); nextColumn += TILE_COLUMNS) {
            int column = Math.min(nextColumn, width - TILE_COLUMNS);
            copyStrip(right, column, strip);
            for (int nextRow = block.fromRow(); nextRow < block.toRow(); nextRow += TILE_ROWS) {
                int row = Math.min(nextRow, left.rows() - TILE_ROWS);
                multiplyTile(
                        left.values(),
                        row * left.columns(),
                        left.columns(),
                        strip,
                        product.values(),
                        row * width + column,
                        width);
            }
        }
    }

    private static void copyStrip(Matrix matrix, int column, double[] strip) {
        for (int k = 0; k < matrix.rows(); k++) {
            fromArray(SPECIES, matrix.values(), k * matrix.columns() + column).intoArray(strip, 2 * k * LANES);
            fromArray(SPECIES, matrix.values(), k * matrix.columns() + column + LANES)
                    .intoArray(strip, (2 * k + 1) * LANES);
        }
    }

    /** Computes four rows by two vectors of a product, held in registers. */
    private static void multiplyTile(
            double[] left, int leftFrom, int depth, double[] strip, double[] out, int outFrom, int width) {
        DoubleVector low0 = DoubleVector.zero(SPECIES);
        DoubleVector low1 = low0;
        DoubleVector low2 = low0;
        DoubleVector low3 = low0;
        DoubleVector high0 = low0;
        DoubleVector high1 = low0;
        DoubleVector high2 = low0;
        DoubleVector high3 = low0;
        for (int k = 0; k < depth; k++) {
            DoubleVector low = fromArray(SPECIES, strip, 2 * k * LANES);
            DoubleVector high = fromArray(SPECIES, strip, (2 * k + 1) * LANES);
            DoubleVector factor = broadcast(SPECIES, left[leftFrom + k]);
            low0 = factor.fma(low, low0);
            high0 = factor.fma(high, high0);
            factor = broadcast(SPECIES, left[leftFrom + depth + k]);
            low1 = factor.fma(low, low1);
            high1 = factor.fma(high, high1);
            factor = broadcast(SPECIES, left[leftFrom + 2 * depth + k]);
            low2 = factor.fma(low, low2);
            high2 = factor.fma(high, high2);
            factor = broadcast(SPECIES, left[leftFrom + 3 * depth + k]);
            low3 = factor.fma(low, low3);
            high3 = factor.fma(high, high3);
        }
        low0.intoArray(out, outFrom);
        high0.intoArray(out, outFrom + LANES);
        low1.intoArray(out, outFrom + width);
        high1.intoArray(out, outFrom + width + LANES);
        low2.intoArray(out, outFrom + 2 * width);
        high2.intoArray(out, outFrom + 2 * width + LANES);
        low3.intoArray(out, outFrom + 3 * width);
        high3.intoArray(out, outFrom + 3 * width + LANES);
    }

    /** Projects two vectors of points on four directions, with all eight sums in registers. */
    static void projectTile(double[][] directions, Matrix byAxis, int from, double[][] out) {
        double[] values = byAxis.values();
        double[] direction0 = directions[0];
        double[] direction1 = directions[1];
        double[] direction2 = directions[2];
        double[] direction3 = directions[3];
        DoubleVector low0 = DoubleVector.zero(SPECIES);
        DoubleVector low1 = low0;
        DoubleVector low2 = low0;
        DoubleVector low3 = low0;
        DoubleVector high0 = low0;
        DoubleVector high1 = low0;
        DoubleVector high2 = low0;
        DoubleVector high3 = low0;
        for (int axis = 0, at = from; axis < byAxis.rows(); axis++, at += byAxis.columns()) {
            DoubleVector low = DoubleVector.fromArray(SPECIES, values, at);
            DoubleVector high = DoubleVector.fromArray(SPECIES, values, at + LANES);
            low0 = low0.add(low.mul(direction0[axis]));
            high0 = high0.add(high.mul(direction0[axis]));
            low1 = low1.add(low.mul(direction1[axis]));
            high1 = high1.add(high.mul(direction1[axis]));
            low2 = low2.add(low.mul(direction2[axis]));
            high2 = high2.add(high.mul(direction2[axis]));
            low3 = low3.add(low.mul(direction3[axis]));
            high3 = high3.add(high.mul(direction3[axis]));
        }
        low0.intoArray(out[0], from);
        high0.intoArray(out[0], from + LANES);
        low1.intoArray(out[1], from);
        high1.intoArray(out[1], from + LANES);
        low2.intoArray(out[2], from);
        high2.intoArray(out[2], from + LANES);
        low3.intoArray(out[3], from);
        high3.intoArray(out[3], from + LANES);
    }
}
