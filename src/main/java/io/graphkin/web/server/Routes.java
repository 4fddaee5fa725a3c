package io.graphkin.web.server;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.web.servlet.HandlerMapping;

/** Tells which route a request matched. Unlike its path, the route's pattern holds none of the caller's own text. */
public final class Routes {
    private Routes() {}

    static String pattern(HttpServletRequest request) {
        return String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
    }

    /** What follows the last slash, which for a route that computes is the name of its operation. */
    public static String lastPart(HttpServletRequest request) {
        String pattern = pattern(request);
        return pattern.substring(pattern.lastIndexOf('/') + 1);
    }
}
