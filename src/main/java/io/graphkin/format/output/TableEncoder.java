package io.graphkin.format.output;

import io.graphkin.math.Matrix;

/** Writes a table of numbers in pieces, so that it can be encoded on several cores and sent as it is computed. */
public interface TableEncoder {
    byte[] head();

    /**
     * Encodes consecutive rows, the first of which is row {@code firstRow} of the table. Thread-safe.
     *
     * @param spare a buffer that may be overwritten and returned, such as an earlier result that has been sent; it may
     *     be empty
     */
    byte[] rows(Matrix block, int firstRow, byte[] spare);

    default byte[] tail() {
        return new byte[0];
    }
}
