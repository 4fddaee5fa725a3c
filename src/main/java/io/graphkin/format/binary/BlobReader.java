package io.graphkin.format.binary;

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

    public int count() {
        int value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
            value |= (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    public int[] counts() {
        int[] values = new int[count()];
        Arrays.setAll(values, unused -> count());
        return values;
    }

    public String text() {
        char[] units = new char[count()];
        for (int i = 0; i < units.length; i++) {
            units[i] = (char) count();
        }
        return new String(units);
    }

    public double[] numbers() {
        double[] values = new double[count()];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + 8 * values.length);
        return values;
    }

    public long[] words() {
        long[] values = new long[count()];
        buffer.asLongBuffer().get(values);
        buffer.position(buffer.position() + 8 * values.length);
        return values;
    }

    /** Reads the format version of {@code what}, and throws if it is not the one that this release knows. */
    public void requireVersion(int known, String what) {
        int version = count();
        if (version != known) {
            throw new Fault(
                    Fault.Code.CONFLICT,
                    what + " was stored in format " + version + " by a newer release; upgrade this replica.");
        }
    }

    public Matrix matrix() {
        int rows = count();
        double[] values = numbers();
        return new Matrix(rows, values.length / rows, values);
    }

    List<String> texts() {
        String[] texts = new String[count()];
        List<String> distinct = new ArrayList<>();
        for (int i = 0; i < texts.length; i++) {
            int number = count();
            if (number == distinct.size()) {
                distinct.add(text());
            }
            texts[i] = distinct.get(number);
        }
        return Arrays.asList(texts);
    }

    public <T> @Nullable T optional(Supplier<T> reader) {
        return count() == 0 ? null : reader.get();
    }
}
