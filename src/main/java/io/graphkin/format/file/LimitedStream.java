package io.graphkin.format.file;

import io.graphkin.support.Fault;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Counts what is read through it, and throws a fault once that passes a limit. */
public final class LimitedStream extends FilterInputStream {
    private final String what;
    private final long limit;
    private long count;

    /** {@code what} is the subject of the fault's sentence. */
    public LimitedStream(InputStream stream, long limit, String what) {
        super(stream);
        this.limit = limit;
        this.what = what;
    }

    public static Fault tooLarge(String what, long limit) {
        return new Fault(
                Fault.Code.TOO_LARGE, what + " is larger than the limit of " + limit + " bytes; send it in parts.");
    }

    @Override
    public int read() throws IOException {
        int next = super.read();
        count(next < 0 ? 0 : 1);
        return next;
    }

    @Override
    public int read(byte[] buffer, int from, int length) throws IOException {
        int read = super.read(buffer, from, length);
        count(Math.max(0, read));
        return read;
    }

    private void count(int bytes) {
        count += bytes;
        if (count > limit) {
            throw tooLarge(what, limit);
        }
    }
}
