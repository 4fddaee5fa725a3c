package io.graphkin.store.database;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a row holds in place of a blob that is kept in the {@link DataFolder}. No blob starts as it does. */
record FilePointer(UUID id, int length) {
    static final int BYTES = 28;

    /** A zero byte, "GKFILE", and the format version. */
    private static final long MAGIC = 0x00474B46494C4501L;

    static Optional<FilePointer> of(byte @Nullable [] column) {
        if (column == null || column.length != BYTES) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(column);
        return in.getLong() == MAGIC
                ? Optional.of(new FilePointer(new UUID(in.getLong(), in.getLong()), in.getInt()))
                : Optional.empty();
    }

    byte[] toBytes() {
        return ByteBuffer.allocate(BYTES)
                .putLong(MAGIC)
                .putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits())
                .putInt(length)
                .array();
    }
}
