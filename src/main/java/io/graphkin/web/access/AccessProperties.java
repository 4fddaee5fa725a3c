package io.graphkin.web.access;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code graphkin.access.*} settings; see docs/access.md.
 *
 * @param open whether to serve without credentials beyond loopback
 * @param requestsPerSecond for each caller on each replica; 0 for any number
 * @param allowedOrigins the web pages that may call the service
 */
@ConfigurationProperties("graphkin.access")
public record AccessProperties(
        @DefaultValue List<String> readKeys,
        @DefaultValue List<String> writeKeys,
        @DefaultValue("false") boolean open,
        @DefaultValue("0") int requestsPerSecond,
        @DefaultValue List<String> allowedOrigins) {
    /** Without the keys, which must reach no log. */
    @Override
    public String toString() {
        return "AccessProperties";
    }
}
