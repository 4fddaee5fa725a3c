package io.graphkin.web.server;

import io.graphkin.format.json.Json;
import io.graphkin.store.database.DatabaseFailures;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.transaction.TransactionException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns every failure into an RFC 9457 problem. */
@RestControllerAdvice
final class ProblemHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);

    private record Problem(
            String title,
            int status,
            String code,
            String detail,
            @Nullable String pointer,
            @Nullable String file,
            @Nullable Integer line) {}

    private final MeterRegistry meters;

    ProblemHandler(MeterRegistry meters) {
        this.meters = meters;
        // Alerts look for a rise, which a counter that begins at 1 does not show.
        Stream.of("internal-error", Names.of(Fault.Code.STORAGE_UNAVAILABLE))
                .forEach(code -> meters.counter("graphkin.problems", "code", code));
    }

    private static HttpStatus status(Fault.Code code) {
        return switch (code) {
            case UNREADABLE -> HttpStatus.BAD_REQUEST;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case NOT_ACCEPTABLE -> HttpStatus.NOT_ACCEPTABLE;
            case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
            case UNSUPPORTED_ENCODING -> HttpStatus.UNSUPPORTED_MEDIA_TYPE;
            case CONFLICT -> HttpStatus.CONFLICT;
            case UNAUTHENTICATED -> HttpStatus.UNAUTHORIZED;
            case FORBIDDEN -> HttpStatus.FORBIDDEN;
            case BUSY, QUOTA_EXCEEDED -> HttpStatus.TOO_MANY_REQUESTS;
            case DEADLINE_EXCEEDED, CANCELLED, STORAGE_UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
            case INVALID_REQUEST,
                    INVALID_ITEM,
                    INVALID_FILE,
                    INVALID_PARAMETER,
                    UNKNOWN_METHOD,
                    UNSUPPORTED_OPERATION,
                    UNSUITABLE_ITEM,
                    NUMERIC_RANGE -> HttpStatus.UNPROCESSABLE_CONTENT;
        };
    }

    @ExceptionHandler(Exception.class)
    void handle(Exception failure, HttpServletResponse response) throws Exception {
        boolean storage = failure instanceof DataAccessException || failure instanceof TransactionException;
        // An error that the container has chosen, such as a timeout, comes back through ContainerErrors.
        if ((!storage && DisconnectedClientHelper.isClientDisconnectedException(failure))
                || (response.isCommitted() && response.getStatus() >= 400)) {
            return;
        } else if (response.isCommitted()) {
            // Part of the answer has gone out. Failing the request breaks the connection, so it cannot pass as whole.
            throw failure;
        }
        reset(response);
        send(storage ? unavailable(failure) : failure, response);
    }

    void send(Exception failure, HttpServletResponse response) throws IOException {
        Problem problem = describe(failure, response);
        meters.counter("graphkin.problems", "code", problem.code).increment();
        if (problem.status == HttpStatus.TOO_MANY_REQUESTS.value()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "1");
        } else if (problem.status == HttpStatus.UNAUTHORIZED.value()) {
            response.addHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            response.addHeader(
                    HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"Graphkin: give an API key as the password\"");
        }
        response.setStatus(problem.status);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        Json.MAPPER.writeValue(response.getOutputStream(), problem);
    }

    /** Keeps the headers that are about the request, and not about the answer that failed. */
    private static void reset(HttpServletResponse response) {
        Map<String, String> kept = new HashMap<>();
        response.getHeaderNames().stream()
                .filter(name -> name.equals(RequestLog.HEADER) || name.startsWith("Access-Control-"))
                .forEach(name -> kept.put(name, response.getHeader(name)));
        response.reset();
        kept.forEach(response::setHeader);
    }

    private static Fault unavailable(Exception failure) {
        if (DatabaseFailures.isTransient(failure)) {
            LOG.warn(
                    "The database is not available: {}",
                    NestedExceptionUtils.getMostSpecificCause(failure).toString());
        } else {
            LOG.error("The database failed", failure);
        }
        return new Fault(
                Fault.Code.STORAGE_UNAVAILABLE,
                "The database could not do this now; try again. The service's log has the cause.");
    }

    private static Problem describe(Exception failure, HttpServletResponse response) {
        if (failure instanceof Fault fault) {
            HttpStatus status = status(fault.code());
            return new Problem(
                    status.getReasonPhrase(),
                    status.value(),
                    Names.of(fault.code()),
                    fault.detail(),
                    fault.pointer(),
                    fault.file(),
                    fault.line() > 0 ? fault.line() : null);
        } else if (failure instanceof ErrorResponse refusal) {
            HttpStatus status = HttpStatus.valueOf(refusal.getStatusCode().value());
            refusal.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
            String detail = status == HttpStatus.NOT_FOUND
                    ? "There is no such route; see /docs."
                    : String.valueOf(refusal.getBody().getDetail());
            return new Problem(status.getReasonPhrase(), status.value(), Names.of(status), detail, null, null, null);
        }
        LOG.error("A request failed unexpectedly", failure);
        HttpStatus status = HttpStatus.INTERNAL_SERVER_ERROR;
        return new Problem(
                status.getReasonPhrase(),
                status.value(),
                "internal-error",
                "This is a bug in the service; its log has the cause.",
                null,
                null,
                null);
    }
}
