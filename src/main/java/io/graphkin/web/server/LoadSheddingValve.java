package io.graphkin.web.server;

import io.graphkin.engine.Engine;
import io.graphkin.support.Fault;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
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
    /** Stands for the route in metrics and in the log, since none has been matched. */
    static final String ROUTE = "shed";

    private final Supplier<Engine> engine;
    private final Supplier<Timer> shed;
    private final Supplier<ProblemHandler> problems;

    /** The server is made before the beans, so they are looked up late. */
    LoadSheddingValve(Supplier<Engine> engine, Supplier<ProblemHandler> problems, Supplier<MeterRegistry> meters) {
        super(true);
        // The tags are those that the framework gives to the requests that reach it.
        shed = SingletonSupplier.of(() -> meters.get()
                .timer(
                        "http.server.requests",
                        "error",
                        "none",
                        "exception",
                        "none",
                        "method",
                        "POST",
                        "outcome",
                        "CLIENT_ERROR",
                        "status",
                        "429",
                        "uri",
                        ROUTE));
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
        long start = System.nanoTime();
        String id = RequestLog.idOf(request);
        response.setHeader(RequestLog.HEADER, id);
        problems.get().send(refusal.get(), response);
        shed.get().record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        RequestLog.logShed(request, id, response.getStatus(), start);
    }
}
