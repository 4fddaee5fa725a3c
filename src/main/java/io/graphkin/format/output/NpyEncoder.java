package io.graphkin.format.output;

import io.graphkin.math.Matrix;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** NumPy's {@code .npy} format, version 1: little-endian doubles, row by row. */
public record NpyEncoder(int rowCount, int columnCount) implements TableEncoder {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};

    /** The format wants the data to start at a multiple of 64 bytes; every shape fits in this one. */
    private static final int HEAD_LENGTH = 128;

    /** The length of the whole file. */
    public long length() {
        return HEAD_LENGTH + 8L * rowCount * columnCount;
    }

    @Override
    public byte[] head() {
        String description =
                "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rowCount + ", " + columnCount + "), }";
        int length = HEAD_LENGTH - MAGIC.length - Short.BYTES;
        String padded = description + " ".repeat(length - description.length() - 1) + "\n";
        return ByteBuffer.allocate(HEAD_LENGTH)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .putShort((short) length)
                .put(padded.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    @Override
    public byte[] rows(Matrix block, int firstRow, byte[] spare) {
        byte[] bytes = spare.length == 8 * block.values().length ? spare : new byte[8 * block.values().length];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(block.values());
        return bytes;
    }

    /** The numbers in a file that this class wrote, with as many entries as this shape has. */
    public DoubleBuffer valuesOf(byte[] file) {
        if (file.length != length() || !Arrays.equals(file, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new IllegalStateException("Not a version 1 array of " + rowCount + " x " + columnCount);
        }
        return ByteBuffer.wrap(file)
                .position(HEAD_LENGTH)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
    }
}
