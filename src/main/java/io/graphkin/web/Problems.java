package io.graphkin.web;

import io.graphkin.format.json.Json;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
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
final class Problems {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    private record Problem(
            String title,
            int status,
            String code,
            String detail,
            @Nullable String pointer,
            @Nullable String file,
            @Nullable Integer line) {}

    private final MeterRegistry meters;

    Problems(MeterRegistry meters) {
        this.meters = meters;
    }

    private static HttpStatus status(Fault.Code code) {
        return switch (code) {
            case UNREADABLE -> HttpStatus.BAD_REQUEST;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case NOT_ACCEPTABLE -> HttpStatus.NOT_ACCEPTABLE;
            case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
            case UNSUPPORTED_ENCODING -> HttpStatus.UNSUPPORTED_MEDIA_TYPE;
            case CONFLICT -> HttpStatus.CONFLICT;
            case BUSY -> HttpStatus.TOO_MANY_REQUESTS;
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
        if (!storage && DisconnectedClientHelper.isClientDisconnectedException(failure)) {
            return;
        } else if (response.isCommitted()) {
            // Part of the answer has gone out. Failing the request breaks the connection, so it cannot pass as whole.
            throw failure;
        }
        response.reset();
        Problem problem = describe(storage ? unavailable(failure) : failure, response);
        meters.counter("graphkin.problems", "code", problem.code).increment();
        if (problem.status == HttpStatus.TOO_MANY_REQUESTS.value()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "1");
        }
        response.setStatus(problem.status);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        Json.MAPPER.writeValue(response.getOutputStream(), problem);
    }

    private static Fault unavailable(Exception failure) {
        LOG.error("The database failed", failure);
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
