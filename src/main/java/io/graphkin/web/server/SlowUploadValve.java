package io.graphkin.web.server;

import io.graphkin.engine.EngineProperties;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.InputBuffer;
import org.apache.tomcat.util.net.ApplicationBufferHandler;

/**
 * Ends a request whose body only trickles, and so holds a place for nothing. It sits below the servlet API, where it sees
 * multipart forms too. Only the time spent waiting counts.
 */
final class SlowUploadValve extends ValveBase {
    private final long graceNanos;
    private final double nanosPerByte;

    SlowUploadValve(EngineProperties.Limits limits) {
        super(true);
        graceNanos = limits.uploadPause().toNanos();
        nanosPerByte = 1e9 / (double) limits.uploadRate().toBytes();
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        InputBuffer plain = request.getCoyoteRequest().getInputBuffer();
        request.getCoyoteRequest().setInputBuffer(new InputBuffer() {
            private double credit = (double) graceNanos;

            @Override
            public int doRead(ApplicationBufferHandler handler) throws IOException {
                long start = System.nanoTime();
                int count = plain.doRead(handler);
                credit = Math.min(
                        (double) graceNanos,
                        credit + Math.max(0, count) * nanosPerByte - (double) (System.nanoTime() - start));
                if (credit < 0) {
                    throw new SocketTimeoutException("too slow");
                }
                return count;
            }

            @Override
            public int available() {
                return plain.available();
            }
        });
        try {
            getNext().invoke(request, response);
        } finally {
            request.getCoyoteRequest().setInputBuffer(plain);
        }
    }
}
