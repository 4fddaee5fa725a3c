package io.graphkin.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPInputStream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** Empty databases for tests, each as the settings that make the service use it. */
public final class Databases {
    private static final AtomicInteger COUNT = new AtomicInteger();

    /** A real server: in a container where a Docker engine exists, else a local process. It ends with the JVM. */
    private record Server(String address, String user, String password) {
        static final Server INSTANCE = start();

        private static Server start() {
            if (DockerClientFactory.instance().isDockerAvailable()) {
                var container = new PostgreSQLContainer("postgres:17-alpine");
                container.start();
                return new Server(
                        container.getHost() + ":" + container.getFirstMappedPort(),
                        container.getUsername(),
                        container.getPassword());
            }
            try {
                return new Server("127.0.0.1:" + EmbeddedPostgres.start().getPort(), "postgres", "postgres");
            } catch (IOException | IllegalStateException e) {
                // Only where the build has no binary is that no failure.
                if (System.getProperty("os.arch").matches("amd64|x86_64")) {
                    throw new IllegalStateException("PostgreSQL did not start", e);
                }
                return null;
            }
        }
    }

    private Databases() {}

    public static Path folder() {
        try {
            return Files.createTempDirectory(Files.createDirectories(Path.of("target", "test-stores")), "store");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> h2() {
        return List.of("graphkin.data-dir=" + folder());
    }

    /** A copy of the H2 database that a folder of test resources holds. */
    public static List<String> copyOf(Path fixture) throws IOException {
        Path folder = folder();
        try (var database = new GZIPInputStream(Files.newInputStream(fixture.resolve("graphkin.mv.db.gz")))) {
            Files.copy(database, folder.resolve("graphkin.mv.db"));
        }
        return List.of("graphkin.data-dir=" + folder);
    }

    public static List<String> postgres() {
        Server server = Server.INSTANCE;
        assumeTrue(server != null, "There is neither a Docker engine nor an embedded PostgreSQL for this platform");
        String url = "jdbc:postgresql://" + server.address + "/";
        String name = "test" + COUNT.incrementAndGet();
        try (var connection = DriverManager.getConnection(url + "postgres", server.user, server.password);
                var statement = connection.createStatement()) {
            statement.execute("CREATE DATABASE " + name);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return List.of(
                "spring.datasource.url=" + url + name,
                "spring.datasource.username=" + server.user,
                "spring.datasource.password=" + server.password);
    }
}
