package io.graphkin.web.server;

import io.graphkin.web.access.Caller;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Gives each request an id, which its answer and its log lines carry, and logs how it ended. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 2)
final class RequestLog extends OncePerRequestFilter {
    static final String HEADER = "X-Request-Id";

    private static final Logger LOG = LoggerFactory.getLogger("io.graphkin.requests");
    private static final Pattern ID = Pattern.compile("[\\w.-]{1,64}");
    private static final String FIELD = "requestId";

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        long start = System.nanoTime();
        String id = idOf(request);
        response.setHeader(HEADER, id);
        MDC.put(FIELD, id);
        try {
            chain.doFilter(request, response);
        } finally {
            if (!request.getRequestURI().startsWith("/actuator/")) {
                log(request, Routes.pattern(request), response.getStatus(), start);
            }
            MDC.remove(FIELD);
        }
    }

    /** Logs a request that was turned away before it reached any filter. */
    static void logShed(HttpServletRequest request, String id, int status, long start) {
        MDC.put(FIELD, id);
        log(request, LoadSheddingValve.ROUTE, status, start);
        MDC.remove(FIELD);
    }

    private static void log(HttpServletRequest request, String route, int status, long start) {
        if (LOG.isInfoEnabled()) {
            // A token's subject is the issuer's own text, and must not be able to start a line.
            String caller = Caller.nameOf(request).orElse("-").replaceAll("[^!-~]", "?");
            LOG.atInfo()
                    .addKeyValue("caller", caller)
                    .log(
                            "{} {} {} in {} ms for {}",
                            request.getMethod(),
                            route,
                            status,
                            (System.nanoTime() - start) / 1_000_000,
                            caller);
        }
    }

    static String idOf(HttpServletRequest request) {
        String given = request.getHeader(HEADER);
        return given != null && ID.matcher(given).matches()
                ? given
                : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    }
}
