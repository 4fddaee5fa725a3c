package io.graphkin.web;

import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A request's query string. The servlet's own parameters are not used: with curl's default content type they would eat the body. */
record QueryString(Map<String, String> values) {
    static QueryString of(HttpServletRequest request) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String pair :
                Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty() && values.put(decode(parts[0]), parts.length > 1 ? decode(parts[1]) : "") != null) {
                throw new Fault(
                        Fault.Code.INVALID_REQUEST,
                        "The query parameter " + Fault.quote(parts[0]) + " is given twice.");
            }
        }
        return new QueryString(values);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new Fault(Fault.Code.UNREADABLE, "The query string has a broken percent escape.");
        }
    }

    /** Throws if there is any other parameter. */
    QueryString allowing(String... names) {
        values.keySet().stream()
                .filter(name -> !List.of(names).contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new Fault(Fault.Code.INVALID_REQUEST, Names.unknown("query parameter", name, List.of(names)));
                });
        return this;
    }

    long number(String name, long orElse, long least, long most) {
        String text = values.get(name);
        if (text != null
                && !(text.matches("\\d{1,18}") && Long.parseLong(text) >= least && Long.parseLong(text) <= most)) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    name + " must be a whole number from " + least + " to " + most + ", not " + Fault.quote(text)
                            + ".");
        }
        return text == null ? orElse : Long.parseLong(text);
    }

    /** The length of a page. */
    int limit() {
        return (int) number("limit", 100, 1, 1000);
    }
}
