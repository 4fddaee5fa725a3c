package io.graphkin.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import redis.embedded.RedisServer;

/** A real Redis server: in a container where a Docker engine exists, else a local process. It ends with the JVM. */
public final class Redis {
    /** As {@code host:port}. */
    public static final String ADDRESS = start();

    private Redis() {}

    private static String start() {
        if (DockerClientFactory.instance().isDockerAvailable()) {
            GenericContainer<?> container = new GenericContainer<>("redis:7-alpine");
            container.withExposedPorts(6379).start();
            return container.getHost() + ":" + container.getFirstMappedPort();
        }
        try {
            int port;
            try (var probe = new ServerSocket(0)) {
                port = probe.getLocalPort();
            }
            RedisServer.newRedisServer()
                    .port(port)
                    .bind("127.0.0.1")
                    .setting("save \"\"")
                    .build()
                    .start();
            return "127.0.0.1:" + port;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
