package io.graphkin.format.points;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The numeric types of binary files. */
enum BinaryType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    BinaryType(int bytes) {
        this.bytes = bytes;
    }

    /** The type of a name such as {@code uint8}. */
    static Optional<BinaryType> named(String name) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst();
    }

    int bytes() {
        return bytes;
    }

    double read(ByteBuffer buffer) {
        return switch (this) {
            case INT8 -> buffer.get();
            case UINT8 -> Byte.toUnsignedInt(buffer.get());
            case INT16 -> buffer.getShort();
            case UINT16 -> buffer.getChar();
            case INT32 -> buffer.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
            case INT64 -> (double) buffer.getLong();
            case UINT64 -> unsigned(buffer.getLong());
            case FLOAT16 -> half(buffer.getChar());
            case FLOAT32 -> buffer.getFloat();
            case FLOAT64 -> buffer.getDouble();
        };
    }

    /** Reads consecutive numbers into {@code out[from..to)}, and leaves the buffer's position undefined. */
    void read(ByteBuffer buffer, double[] out, int from, int to) {
        if (this == FLOAT64) {
            buffer.asDoubleBuffer().get(out, from, to - from);
            return;
        }
        for (int index = from; index < to; index++) {
            out[index] = read(buffer);
        }
    }

    private static double unsigned(long bits) {
        return (double) bits + (bits < 0 ? 0x1p64 : 0);
    }

    /** A half-precision number: one sign bit, five of exponent and ten of fraction. Infinities become NaN. */
    private static double half(int bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        int significand = exponent == 0 ? fraction : 1024 + fraction;
        double magnitude = exponent == 31 ? Double.NaN : Math.scalb((double) significand, Math.max(exponent, 1) - 25);
        return bits >> 15 == 0 ? magnitude : -magnitude;
    }
}
