package io.graphkin.web.access;

import java.net.InetAddress;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** Checks the addresses that the service is set to listen on. */
final class ListenAddresses {
    private ListenAddresses() {}

    /** Throws if any port could be reached from another machine. */
    static void requireLoopback(Environment settings) {
        requireLoopback("server.address", settings);
        // A management port of its own does not inherit the server's address.
        if (ManagementPortType.get(settings) == ManagementPortType.DIFFERENT) {
            requireLoopback("management.server.address", settings);
        }
    }

    /** An address that is not set means all of them. */
    private static void requireLoopback(String name, Environment settings) {
        var address = Binder.get(settings).bind(name, InetAddress.class);
        if (!address.isBound() || !address.get().isLoopbackAddress()) {
            throw new IllegalArgumentException(
                    name
                            + " is not a loopback address. To listen beyond loopback, set graphkin.access.write-keys or an OAuth2 issuer, or else graphkin.access.open=true");
        }
    }
}
