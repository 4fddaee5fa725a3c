package io.graphkin.web.server;

import java.net.SocketTimeoutException;
import java.time.Duration;
import org.springframework.util.unit.DataSize;

/** Ends a transfer that falls too far behind a minimum rate. Only the time spent waiting for the caller counts. */
final class MinimumRate {
    private final double graceNanos;
    private final double nanosPerByte;
    private double credit;

    MinimumRate(Duration grace, DataSize perSecond) {
        graceNanos = (double) grace.toNanos();
        nanosPerByte = 1e9 / (double) perSecond.toBytes();
        credit = graceNanos;
    }

    /** Counts a read or a write that began at {@code start}. */
    void record(long start, int bytes) throws SocketTimeoutException {
        credit =
                Math.min(graceNanos, credit + Math.max(0, bytes) * nanosPerByte - (double) (System.nanoTime() - start));
        if (credit < 0) {
            throw new SocketTimeoutException("too slow");
        }
    }
}
