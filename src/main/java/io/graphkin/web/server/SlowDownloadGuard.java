package io.graphkin.web.server;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import org.springframework.util.unit.DataSize;

/** Ends an answer whose reader only trickles, and so would hold a place and its memory for good. */
public final class SlowDownloadGuard extends OutputStream {
    /** How far a reader may fall behind. The container waits as long for one that has stopped altogether. */
    private static final Duration PAUSE = Duration.ofSeconds(60);

    private static final DataSize PER_SECOND = DataSize.ofKilobytes(1);

    private final OutputStream out;
    private final MinimumRate rate = new MinimumRate(PAUSE, PER_SECOND);

    public SlowDownloadGuard(OutputStream out) {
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
        }
    }
}
