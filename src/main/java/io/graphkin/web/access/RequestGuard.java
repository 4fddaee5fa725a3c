package io.graphkin.web.access;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import io.graphkin.support.Fault;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;

/** Refuses what credentials do not settle: requests that a foreign web page made a browser send, and callers past their rate. */
final class RequestGuard {
    private static final Pattern LOOPBACK_NAME =
            Pattern.compile("(?i)([a-z0-9.-]+\\.)?localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS");
    private static final int MAX_CALLERS = 100_000;

    private final AccessProperties properties;
    private final boolean loopbackOnly;
    private final LoadingCache<String, Bucket> allowances;

    /** {@code loopbackOnly} is for a service that only its address protects. */
    RequestGuard(AccessProperties properties, boolean loopbackOnly) {
        this.properties = properties;
        this.loopbackOnly = loopbackOnly;
        int rate = properties.requestsPerSecond();
        allowances = Caffeine.newBuilder()
                .maximumSize(MAX_CALLERS)
                .build(caller -> Bucket.builder()
                        .addLimit(limit -> limit.capacity(rate).refillGreedy(rate, Duration.ofSeconds(1)))
                        .build());
    }

    void check(HttpServletRequest request) {
        Caller.current().noteOn(request);
        // A page can point its own name at 127.0.0.1, and would then count as this service's origin.
        if (loopbackOnly && !LOOPBACK_NAME.matcher(request.getServerName()).matches()) {
            throw new Fault(
                    Fault.Code.FORBIDDEN,
                    "Without credentials the service answers only as localhost; configure keys, or set graphkin.access.open.");
        } else if (!SAFE_METHODS.contains(request.getMethod()) && isCrossSite(request)) {
            throw new Fault(
                    Fault.Code.FORBIDDEN,
                    "This request comes from another site's page; list that in graphkin.access.allowed-origins.");
        }
        String caller = properties.requestsPerSecond() > 0 ? Caller.current().name() : null;
        if (caller != null && !requireNonNull(allowances.get(caller)).tryConsume(1)) {
            throw new Fault(
                    Fault.Code.QUOTA_EXCEEDED,
                    "These credentials may send " + properties.requestsPerSecond() + " requests a second; slow down.");
        }
    }

    /** Browsers say so themselves, except over plain HTTP beyond loopback, where they give only the origin. */
    private boolean isCrossSite(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        String site = request.getHeader("Sec-Fetch-Site");
        if (origin != null && properties.allowedOrigins().contains(origin)) {
            return false;
        }
        return site != null
                ? !site.equals("same-origin") && !site.equals("none")
                : origin != null && !origin.endsWith("://" + request.getHeader(HttpHeaders.HOST));
    }
}
