package io.graphkin.web.server;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.web.servlet.HandlerMapping;

/** Tells which route a request matched. Unlike its path, the route's pattern holds none of the caller's own text. */
public final class Routes {
    private static final Pattern PREFIX = Pattern.compile("(/[\\w~-][\\w.~-]{0,99}){1,10}/?");

    private Routes() {}

    /** A path as the caller must write it, behind a proxy that has taken {@code X-Forwarded-Prefix} off. */
    public static String publicPath(HttpServletRequest request, String path) {
        String prefix = Objects.toString(request.getHeader("X-Forwarded-Prefix"), "");
        String trimmed = PREFIX.matcher(prefix).matches() ? prefix.replaceFirst("/$", "") : "";
        return trimmed + request.getContextPath() + path;
    }

    static String pattern(HttpServletRequest request) {
        return String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
    }

    /** What follows the last slash, which for a route that computes is the name of its operation. */
    public static String lastPart(HttpServletRequest request) {
        String pattern = pattern(request);
        return pattern.substring(pattern.lastIndexOf('/') + 1);
    }
}
