package io.graphkin.format.blob;

import io.graphkin.math.Matrix;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the pieces that {@link BlobReader} reads. */
public final class BlobWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

    private ByteBuffer ensureSpace(int bytes) {
        if (buffer.remaining() < bytes) {
            int capacity = Math.max(buffer.capacity() / 2 * 3, Math.addExact(buffer.position(), bytes));
            buffer =
                    ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
        }
        return buffer;
    }

    /**
     * Writes a number that is not negative as a varint: seven bits a byte, lowest first, with the high bit set if more
     * follow.
     */
    public void varint(int value) {
        int rest = value;
        for (ensureSpace(5); rest >= 0x80; rest >>>= 7) {
            buffer.put((byte) (rest | 0x80));
        }
        buffer.put((byte) rest);
    }

    public void varints(int[] values) {
        varint(values.length);
        for (int value : values) {
            varint(value);
        }
    }

    /** Writes each UTF-16 unit as a varint, which keeps any Java string whole. */
    public void text(String text) {
        varint(text.length());
        for (int i = 0; i < text.length(); i++) {
            varint(text.charAt(i));
        }
    }

    public void doubles(double[] values) {
        varint(values.length);
        ensureSpace(Math.multiplyExact(8, values.length)).asDoubleBuffer().put(values);
        buffer.position(buffer.position() + 8 * values.length);
    }

    public void longs(long[] values) {
        varint(values.length);
        ensureSpace(Math.multiplyExact(8, values.length)).asLongBuffer().put(values);
        buffer.position(buffer.position() + 8 * values.length);
    }

    public void matrix(Matrix matrix) {
        varint(matrix.rows());
        doubles(matrix.values());
    }

    /**
     * Dictionary encoding: each text is the number of an earlier equal one, or the next number followed by the text.
     */
    void texts(List<String> texts) {
        varint(texts.size());
        Map<String, Integer> numbers = new HashMap<>();
        for (String text : texts) {
            Integer known = numbers.putIfAbsent(text, numbers.size());
            varint(known != null ? known : numbers.size() - 1);
            if (known == null) {
                text(text);
            }
        }
    }

    public <T> void optional(@Nullable T value, Consumer<T> writer) {
        varint(value == null ? 0 : 1);
        if (value != null) {
            writer.accept(value);
        }
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    /** The bytes written so far. */
    public int length() {
        return buffer.position();
    }
}
