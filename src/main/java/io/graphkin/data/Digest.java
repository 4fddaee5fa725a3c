package io.graphkin.data;

import io.graphkin.math.Matrix;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.jspecify.annotations.Nullable;

/** Feeds values to SHA-256 without ambiguity: sequences carry their length, and each number has one form. */
public final class Digest {
    private static final VarHandle DOUBLES = MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.BIG_ENDIAN);

    private final MessageDigest sha256 = newSha256();
    private final ByteBuffer buffer = ByteBuffer.allocate(1024);

    public static MessageDigest newSha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform must provide SHA-256", e);
        }
    }

    private ByteBuffer bufferWithSpace() {
        if (buffer.remaining() < Long.BYTES) {
            sha256.update(buffer.array(), 0, buffer.position());
            buffer.clear();
        }
        return buffer;
    }

    public Digest add(int value) {
        bufferWithSpace().putInt(value);
        return this;
    }

    public Digest add(boolean value) {
        return add(value ? 1 : 0);
    }

    public Digest add(String text) {
        add(text.length());
        for (int i = 0; i < text.length(); i++) {
            bufferWithSpace().putChar(text.charAt(i));
        }
        return this;
    }

    public Digest add(ContentHash hash) {
        for (long word : hash.words()) {
            bufferWithSpace().putLong(word);
        }
        return this;
    }

    public Digest add(int[] values) {
        add(values.length);
        for (int value : values) {
            add(value);
        }
        return this;
    }

    public Digest add(double @Nullable [] values) {
        if (values == null) {
            return add(-1);
        }
        add(values.length);
        for (int next = 0; next < values.length; ) {
            int start = bufferWithSpace().position();
            int count = Math.min(values.length - next, buffer.remaining() / Double.BYTES);
            for (int k = 0; k < count; k++) {
                // Adding zero turns -0.0 into 0.0.
                DOUBLES.set(buffer.array(), start + k * Double.BYTES, values[next + k] + 0.0);
            }
            buffer.position(start + count * Double.BYTES);
            next += count;
        }
        return this;
    }

    public Digest add(@Nullable Matrix matrix) {
        return matrix == null ? add(-1) : add(matrix.rows()).add(matrix.values());
    }

    public Digest add(@Nullable Labels labels) {
        if (labels == null) {
            return add(-1);
        }
        add(labels.size());
        for (int i = 0; i < labels.size(); i++) {
            add(labels.text(i));
        }
        return this;
    }

    public ContentHash finish() {
        sha256.update(buffer.array(), 0, buffer.position());
        ByteBuffer digest = ByteBuffer.wrap(sha256.digest());
        return new ContentHash(digest.getLong(), digest.getLong(), digest.getLong(), digest.getLong());
    }
}
