package io.graphkin.format.table;

import io.graphkin.math.Matrix;

/** Writes a table of numbers in pieces, so that it can be encoded on several cores and sent as it is computed. */
public interface TableEncoder {
    byte[] head();

    /** Encodes consecutive rows, the first of which is row {@code firstRow} of the table. Thread-safe. */
    byte[] rows(Matrix block, int firstRow);

    /** The same, perhaps written over {@code spare}, an earlier result that has been sent. */
    default byte[] rows(Matrix block, int firstRow, byte[] spare) {
        return rows(block, firstRow);
    }

    default byte[] tail() {
        return new byte[0];
    }
}
