package io.graphkin.format.points;

import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.nio.ByteBuffer;

/** Unpacks LZF, a sequence of literal runs and of copies from the output so far. */
final class Lzf {
    /** Three bytes stand for at most 264. */
    static final int MAX_RATIO = 88;

    private Lzf() {}

    static byte[] unpack(ByteBuffer packed, int length, Execution execution) {
        execution.reserve(length);
        byte[] output = new byte[length];
        int end = 0;
        while (end < length) {
            execution.checkpoint();
            int control = Byte.toUnsignedInt(packed.get());
            int run = control < 32 ? control + 1 : (control >> 5) + 2;
            if (control >> 5 == 7) {
                run += Byte.toUnsignedInt(packed.get());
            }
            int distance = control < 32 ? 0 : ((control & 31) << 8) + Byte.toUnsignedInt(packed.get()) + 1;
            if (run > length - end || distance > end) {
                throw new Fault(Fault.Code.INVALID_FILE, "The compressed data is damaged.");
            }
            // A copy may overlap what it writes, so it goes byte by byte.
            for (int k = 0; k < run; k++, end++) {
                output[end] = distance == 0 ? packed.get() : output[end - distance];
            }
        }
        return output;
    }
}
