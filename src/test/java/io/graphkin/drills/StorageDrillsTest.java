package io.graphkin.drills;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.zaxxer.hikari.HikariDataSource;
import io.graphkin.data.PointSet;
import io.graphkin.engine.Engine;
import io.graphkin.engine.Session;
import io.graphkin.operation.collection.ItemRepository;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Reply;
import io.graphkin.testing.Samples;
import io.graphkin.testing.StoreFixture;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** Loads on the database that must leave it usable, and that need no clock to judge. */
class StorageDrillsTest extends StoreFixture {
    @Override
    protected String[] settings() {
        return new String[] {"graphkin.limits.memory=120MB", "graphkin.workers=2"};
    }

    static String cloud(Object id, int points) {
        return "{'id':'" + id + "',"
                + Api.item(new PointSet(Samples.matrix(Samples.random(points), points, 3)))
                        .substring(1);
    }

    private void add(String collection, String... items) {
        api.post("/v1/collections/" + collection + "/items", Api.items(items)).ok();
    }

    private int borrowedConnections() {
        return api.bean(HikariDataSource.class).getHikariPoolMXBean().getActiveConnections();
    }

    /** Counts what is claimed, and the most that ever was. */
    private static final class Ledger implements Execution {
        double held;
        double peak;

        @Override
        public void checkpoint() {}

        @Override
        public void reserve(double bytes) {
            held += bytes;
            peak = Math.max(peak, held);
        }

        @Override
        public void release(double bytes) {
            held -= bytes;
        }

        @Override
        public void forEach(int count, Step step) {
            Execution.UNBOUNDED.forEach(count, step);
        }
    }

    @Test
    void aScanClaimsWhatItHoldsAndHoldsLittleWhateverTheOrderOfSizes() {
        add(
                "mixed",
                IntStream.range(0, 20).mapToObj(id -> cloud("tiny" + id, 1)).toArray(String[]::new));
        add("mixed", cloud("first", 40_000));
        for (int copy = 0; copy < 30; copy++) {
            api.send(
                            "PUT",
                            "/v1/collections/mixed/items/" + copy,
                            Packing.utf8("{\"ref\":{\"collection\":\"mixed\",\"id\":\"first\"}}"))
                    .ok();
        }
        var ledger = new Ledger();
        List<Integer> lengths = new ArrayList<>();

        api.bean(ItemRepository.class).scan("mixed", ledger, blob -> {
            assertThat(ledger.held).isGreaterThanOrEqualTo(blob.length);
            lengths.add(blob.length);
        });

        assertEquals(51, lengths.size());
        assertThat(lengths.subList(20, 51)).allMatch(length -> length > 40_000 * 24);
        assertThat(ledger.peak).isLessThan(13 << 20);
        assertEquals(0, ledger.held);
    }

    @Test
    void aBlobIsNotFetchedWithoutItsMemory() {
        add("one", cloud("large", 40_000));
        try (Session hog = api.bean(Engine.class).open(null, false, () -> false)) {
            hog.reserve((120 << 20) - (500 << 10));
            api.get("/v1/collections/one/items/large").isProblem(429, "busy", "", "memory");
        }
        assertEquals(
                40_000,
                api.get("/v1/collections/one/items/large").ok().get("points").size());
    }

    @Test
    void exportsWhoseReadersStallHoldNoConnection() throws IOException {
        add("stalled", IntStream.range(0, 12).mapToObj(id -> cloud(id, 10_000)).toArray(String[]::new));
        List<Socket> readers = new ArrayList<>();
        try {
            for (int count = 0; count < 17; count++) {
                var reader = new Socket();
                readers.add(reader);
                reader.setReceiveBufferSize(1024);
                reader.connect(new InetSocketAddress("127.0.0.1", api.port()));
                reader.getOutputStream()
                        .write(Packing.utf8("GET /v1/collections/stalled/export HTTP/1.1\r\nHost: localhost\r\n\r\n"));
                assertEquals(
                        "HTTP/1.1 200", new String(reader.getInputStream().readNBytes(12), StandardCharsets.US_ASCII));
            }
            Api.eventually(() -> borrowedConnections() == 0);
            assertEquals(
                    17,
                    api.bean(MeterRegistry.class)
                            .get("graphkin.requests.active")
                            .gauge()
                            .value());
            add("stalled", cloud("more", 1));
        } finally {
            for (Socket reader : readers) {
                reader.close();
            }
        }
    }

    @Test
    void indexesAreCreatedWhileTheCollectionIsWrittenTo() {
        add("busy", cloud(0, 2));
        var done = new AtomicBoolean();
        var writer = CompletableFuture.runAsync(() -> {
            for (int id = 1; !done.get(); id++) {
                add("busy", cloud(id % 20, 2));
            }
        });
        try {
            for (int number = 0; number < 10; number++) {
                Reply reply = api.post(
                        "/v1/collections/busy/indexes",
                        "{'name':'i" + number + "','type':'hnsw','method':'mean-pool'}");
                assertEquals(202, reply.status(), reply::text);
            }
        } finally {
            done.set(true);
            writer.join();
        }
    }

    @Test
    void searchesOfASmallIndexJustAfterAWriteAllFit() {
        add("fresh", IntStream.range(1, 60).mapToObj(id -> cloud(id, id)).toArray(String[]::new));
        api.awaitJob(
                api.submit(
                        "{'index':{'collection':'fresh','name':'i','type':'hnsw','method':'sliced-wasserstein-embedding'}}"),
                "succeeded");
        add("fresh", cloud("new", 70));

        List<CompletableFuture<Reply>> searches = IntStream.range(0, 6)
                .mapToObj(unused -> CompletableFuture.supplyAsync(
                        () -> api.post(
                                "/v1/collections/fresh/search", "{'index':'i','k':1,'query':" + cloud("q", 70) + "}"),
                        task -> new Thread(task).start()))
                .toList();

        searches.forEach(search ->
                assertEquals("new", search.join().ok().at("/hits/0/id").asString()));
    }

    @Test
    void writersThatWaitForALockedCollectionShareOneConnection() throws SQLException {
        add("locked", cloud(0, 1));
        try (Connection frozen = api.bean(DataSource.class).getConnection();
                Statement statement = frozen.createStatement()) {
            frozen.setAutoCommit(false);
            statement.execute("SELECT id FROM collections WHERE name = 'locked' FOR UPDATE");
            List<CompletableFuture<Reply>> writes = IntStream.range(1, 25)
                    .mapToObj(id -> CompletableFuture.supplyAsync(
                            () -> api.post("/v1/collections/locked/items", Api.items(cloud(id, 1))),
                            task -> new Thread(task).start()))
                    .toList();
            Api.eventually(() -> api.bean(MeterRegistry.class)
                            .get("graphkin.requests.active")
                            .gauge()
                            .value()
                    >= 24);

            Api.eventually(() -> borrowedConnections() <= 2);
            add("other", cloud(0, 1));
            api.post("/v1/collections/locked/items", Api.items(cloud("late", 1)), "Request-Timeout", "0.1")
                    .isProblem(503, "deadline-exceeded", "");
            frozen.rollback();
            writes.forEach(write -> write.join().ok());
        }
        assertEquals(25, api.get("/v1/collections/locked").ok().get("size").asInt());
    }

    @Test
    void aMigrationMayAddColumnsUnderARunningReplica() {
        add("migrated", cloud(0, 1));
        Runnable read = () -> IntStream.range(0, 20)
                .forEach(unused -> Stream.of("/v1/jobs", "/v1/collections", "/v1/collections/migrated")
                        .forEach(path -> api.get(path).ok()));
        read.run();
        Api.eventually(() -> api.get("/v1/jobs").ok().get("jobs").valueStream().allMatch(job -> job.has("finishedAt")));
        Stream.of("jobs", "collections")
                .forEach(table ->
                        api.bean(JdbcTemplate.class).execute("ALTER TABLE " + table + " ADD COLUMN later INT"));
        read.run();
    }
}
