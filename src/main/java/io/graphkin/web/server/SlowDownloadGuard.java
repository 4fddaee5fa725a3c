package io.graphkin.web.server;

import io.graphkin.support.Execution;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import org.springframework.util.unit.DataSize;

/** Ends a long answer at its deadline, and one whose reader only trickles and so would hold a place and memory for good. */
public final class SlowDownloadGuard extends OutputStream {
    /** How far a reader may fall behind. The container waits as long for one that has stopped altogether. */
    private static final Duration PAUSE = Duration.ofSeconds(60);

    private static final DataSize PER_SECOND = DataSize.ofKilobytes(1);

    private static final long UNCHECKED_BYTES = 1 << 20;

    private final OutputStream out;
    private final MinimumRate rate = new MinimumRate(PAUSE, PER_SECOND);

    private final Execution execution;
    private long written;

    public SlowDownloadGuard(OutputStream out, Execution execution) {
        this.execution = execution;
        this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        for (int done = 0; done < length; done += ServerConfiguration.BUFFER_BYTES) {
            int count = Math.min(ServerConfiguration.BUFFER_BYTES, length - done);
            long start = System.nanoTime();
            out.write(bytes, from + done, count);
            rate.record(start, count);
            written += count;
            // A short answer is sent whatever the time, since it may tell of a write that has been made.
            if (written > UNCHECKED_BYTES) {
                execution.checkpoint();
            }
        }
    }
}
