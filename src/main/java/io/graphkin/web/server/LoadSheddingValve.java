package io.graphkin.web.server;

import io.graphkin.engine.Engine;
import io.graphkin.support.Fault;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.springframework.http.HttpHeaders;
import org.springframework.util.function.SingletonSupplier;

/**
 * Turns work away at the door while the replica is full. Under overload most requests are refusals, and one that has
 * passed through the filters and the framework costs many times as much.
 */
final class LoadSheddingValve extends ValveBase {
    private final Supplier<Engine> engine;
    private final Supplier<ProblemHandler> problems;

    /** The server is made before the beans, so they are looked up late. */
    LoadSheddingValve(Supplier<Engine> engine, Supplier<ProblemHandler> problems) {
        super(true);
        this.engine = SingletonSupplier.of(engine);
        this.problems = SingletonSupplier.of(problems);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        // A page's request goes on, to get the headers that let the page read the refusal.
        boolean work = request.getDispatcherType() == DispatcherType.REQUEST
                && request.getMethod().equals("POST")
                && request.getHeader(HttpHeaders.ORIGIN) == null;
        Optional<Fault> refusal = work ? engine.get().refusal() : Optional.empty();
        if (refusal.isEmpty()) {
            getNext().invoke(request, response);
            return;
        }
        response.setHeader(RequestLog.HEADER, RequestLog.idOf(request));
        problems.get().send(refusal.get(), response);
    }
}
