package io.graphkin.web.server;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;

/** Lets a request find out that its caller has closed the connection, which the servlet API shows only on writing. */
public final class DisconnectValve extends ValveBase {
    private static final String PROBE = DisconnectValve.class.getName();

    DisconnectValve() {
        super(true);
    }

    /** The probe may be used only on the request's thread, once its body has been read. */
    public static BooleanSupplier probe(HttpServletRequest request) {
        return request.getAttribute(PROBE) instanceof BooleanSupplier probe ? probe : () -> false;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        // A closed connection reports input at every look. A pipelined request does so only once, as it is buffered.
        BooleanSupplier probe = () -> IntStream.range(0, 2).allMatch(look -> reportsInput(request.getCoyoteRequest()));
        request.setAttribute(PROBE, probe);
        getNext().invoke(request, response);
    }

    private static boolean reportsInput(org.apache.coyote.Request request) {
        request.action(ActionCode.AVAILABLE, true);
        return request.getAvailable() > 0;
    }
}
