package io.graphkin.web.server;

import io.graphkin.engine.EngineProperties;
import jakarta.servlet.ServletException;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.InputBuffer;
import org.apache.tomcat.util.net.ApplicationBufferHandler;

/**
 * Ends a request whose body only trickles, and so holds a place for nothing.  It sits below the servlet API,
 * where it sees every read.
 */
final class SlowUploadValve extends ValveBase {
    private final EngineProperties.Limits limits;

    SlowUploadValve(EngineProperties.Limits limits) {
        super(true);
        this.limits = limits;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        InputBuffer plain = request.getCoyoteRequest().getInputBuffer();
        request.getCoyoteRequest().setInputBuffer(new InputBuffer() {
            private final MinimumRate rate = new MinimumRate(limits.uploadPause(), limits.uploadRate());

            @Override
            public int doRead(ApplicationBufferHandler handler) throws IOException {
                long start = System.nanoTime();
                int count = plain.doRead(handler);
                rate.record(start, count);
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
