package io.graphkin.web.access;

import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** Finds the key or token that a request carries. */
final class Credentials {
    private Credentials() {}

    /** From {@code X-API-Key}, a bearer token, or the password of basic authentication, which is how browsers ask. */
    static @Nullable String of(HttpServletRequest request) {
        String key = request.getHeader("X-API-Key");
        String[] parts = Objects.toString(request.getHeader(HttpHeaders.AUTHORIZATION), "")
                .split(" +", 2);
        if (key == null && parts.length == 2) {
            key = switch (parts[0].toLowerCase(Locale.ROOT)) {
                case "bearer" -> parts[1];
                case "basic" -> password(parts[1]);
                default -> null;
            };
        }
        return key == null || key.isBlank() ? null : key;
    }

    private static @Nullable String password(String encoded) {
        try {
            String pair = new String(Base64.getDecoder().decode(encoded), StandardCharsets.UTF_8);
            return pair.substring(pair.indexOf(':') + 1);
        } catch (IllegalArgumentException notBase64) {
            return null;
        }
    }
}
