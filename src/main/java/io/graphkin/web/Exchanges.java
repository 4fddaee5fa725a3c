package io.graphkin.web;

import io.graphkin.engine.Engine;
import io.graphkin.engine.EngineProperties;
import io.graphkin.engine.Session;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Request;
import io.graphkin.operation.request.RequestSources;
import io.graphkin.support.Fault;
import io.graphkin.web.server.DisconnectValve;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Opens an engine session for an HTTP request, as its headers ask. */
@Component
final class Exchanges {
    private static final String TIMEOUT = "Request-Timeout";
    private static final Pattern SECONDS = Pattern.compile("\\d{1,9}(\\.\\d{1,9})?");

    private final Engine engine;
    private final RequestSources.Factory sources;
    private final EngineProperties.Limits limits;

    Exchanges(Engine engine, RequestSources.Factory sources, EngineProperties properties) {
        this.sources = sources;
        this.engine = engine;
        limits = properties.limits();
    }

    Exchange open(HttpServletRequest request, HttpServletResponse response) {
        var body = new RequestBody(request, limits);
        boolean noStore = Collections.list(request.getHeaders(HttpHeaders.CACHE_CONTROL)).stream()
                .anyMatch(value -> value.toLowerCase(Locale.ROOT).contains("no-store"));
        BooleanSupplier hungUp = DisconnectValve.probe(request);
        Session session = engine.open(timeout(request), !noStore, () -> body.isRead() && hungUp.getAsBoolean());
        return new Exchange(request, response, body, session, sources.of(session));
    }

    /** Opens an exchange that may take as long as its caller takes to receive the answer. */
    Exchange openDownload(HttpServletRequest request, HttpServletResponse response) {
        var body = new RequestBody(request, limits);
        Session session = engine.openWithoutDeadline(() -> false);
        return new Exchange(request, response, body, session, sources.of(session));
    }

    /** Does {@code work} in an exchange, and sends what it returns as JSON. */
    void answer(HttpServletRequest request, HttpServletResponse response, Function<Exchange, Object> work)
            throws IOException {
        AnswerFormat format = AnswerFormat.negotiate(request, List.of(AnswerFormat.JSON));
        try (Exchange exchange = open(request, response)) {
            exchange.send(work.apply(exchange), format);
        }
    }

    /** Runs an operation and sends its answer. {@code fromPath} adds the fields that the route's path names. */
    void run(
            Operation operation,
            HttpServletRequest request,
            HttpServletResponse response,
            UnaryOperator<Request> fromPath)
            throws IOException {
        AnswerFormat format = AnswerFormat.negotiate(request, operation);
        try (Exchange exchange = open(request, response)) {
            Request fields = fromPath.apply(exchange.readRequest(operation));
            exchange.send(operation.run(operation.withChosenMethod(fields), exchange.session()), format);
        }
    }

    private static @Nullable Duration timeout(HttpServletRequest request) {
        String seconds = request.getHeader(TIMEOUT);
        if (seconds != null && !SECONDS.matcher(seconds).matches()) {
            throw new Fault(
                    Fault.Code.UNREADABLE, TIMEOUT + " must be a number of seconds, not " + Fault.quote(seconds) + ".");
        }
        return seconds == null ? null : Duration.parse("PT" + seconds + "S");
    }
}
