package io.graphkin.format.blob;

import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the pieces that {@link BlobWriter} writes. */
public final class BlobReader {
    private final ByteBuffer buffer;

    public BlobReader(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public int varint() {
        int value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
            value |= (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    public int[] varints() {
        int[] values = new int[varint()];
        Arrays.setAll(values, unused -> varint());
        return values;
    }

    public String text() {
        char[] units = new char[varint()];
        for (int i = 0; i < units.length; i++) {
            units[i] = (char) varint();
        }
        return new String(units);
    }

    public double[] doubles() {
        double[] values = new double[varint()];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + 8 * values.length);
        return values;
    }

    public long[] longs() {
        long[] values = new long[varint()];
        buffer.asLongBuffer().get(values);
        buffer.position(buffer.position() + 8 * values.length);
        return values;
    }

    /** Reads the format version of {@code what}, and throws if it is not the one that this release knows. */
    public void requireVersion(int known, String what) {
        int version = varint();
        if (version != known) {
            throw new Fault(
                    Fault.Code.CONFLICT,
                    what + " was stored in format " + version + " by a newer release; upgrade this replica.");
        }
    }

    public Matrix matrix() {
        int rows = varint();
        double[] values = doubles();
        return new Matrix(rows, values.length / rows, values);
    }

    List<String> texts() {
        String[] texts = new String[varint()];
        List<String> distinct = new ArrayList<>();
        for (int i = 0; i < texts.length; i++) {
            int number = varint();
            if (number == distinct.size()) {
                distinct.add(text());
            }
            texts[i] = distinct.get(number);
        }
        return Arrays.asList(texts);
    }

    public <T> @Nullable T optional(Supplier<T> reader) {
        return varint() == 0 ? null : reader.get();
    }

    public void seek(int position) {
        buffer.position(position);
    }

    boolean hasMore() {
        return buffer.hasRemaining();
    }
}
