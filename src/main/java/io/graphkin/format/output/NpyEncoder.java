package io.graphkin.format.output;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Fault;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** NumPy's {@code .npy} format, version 1: little-endian doubles, or floats if {@code single}, row by row. */
public record NpyEncoder(int rowCount, int columnCount, boolean single) implements TableEncoder {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};

    /** The format wants the data to start at a multiple of 64 bytes; every shape fits in this one. */
    private static final int HEAD_LENGTH = 128;

    private static final int FLOATS_PER_COPY = 512;

    public NpyEncoder(int rowCount, int columnCount) {
        this(rowCount, columnCount, false);
    }

    private int entryBytes() {
        return single ? Float.BYTES : Double.BYTES;
    }

    /** The length of the whole file. */
    public long length() {
        return HEAD_LENGTH + (long) entryBytes() * rowCount * columnCount;
    }

    @Override
    public byte[] head() {
        String description = "{'descr': '<f" + entryBytes() + "', 'fortran_order': False, 'shape': (" + rowCount + ", "
                + columnCount + "), }";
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
        double[] values = block.values();
        byte[] bytes = spare.length == entryBytes() * values.length ? spare : new byte[entryBytes() * values.length];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (single) {
            putAsFloats(values, buffer.asFloatBuffer());
        } else {
            buffer.asDoubleBuffer().put(values);
        }
        return bytes;
    }

    /** Converts a few at a time in an array, where the JIT vectorises it. */
    private static void putAsFloats(double[] values, FloatBuffer out) {
        if (values.length > 0 && Vectors.maxAbs(Loops.ACTIVE.minAndMax(values, 0, values.length)) > Float.MAX_VALUE) {
            throw new Fault(Fault.Code.NUMERIC_RANGE, "A value is too large for float32; ask for float64.");
        }
        float[] floats = new float[FLOATS_PER_COPY];
        for (int from = 0; from < values.length; from += floats.length) {
            int count = Math.min(floats.length, values.length - from);
            for (int k = 0; k < count; k++) {
                floats[k] = (float) values[from + k];
            }
            out.put(floats, 0, count);
        }
    }

    /** The numbers in a file that this class wrote as doubles, with as many entries as this shape has. */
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
