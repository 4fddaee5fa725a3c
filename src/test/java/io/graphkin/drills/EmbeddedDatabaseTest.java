package io.graphkin.drills;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.graphkin.testing.Api;
import io.graphkin.testing.Databases;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;

class EmbeddedDatabaseTest {
    private static final String LARGE = StorageDrillsTest.cloud("large", 20_000);

    private final Path folder = Databases.folder();

    private Api start(String... settings) {
        return new Api(List.of("graphkin.data-dir=" + folder), settings);
    }

    private long bytesOnDisk() {
        File[] blobs = folder.resolve("blobs").toFile().listFiles();
        return folder.resolve("graphkin.mv.db").toFile().length()
                + Stream.of(blobs).mapToLong(File::length).sum();
    }

    @Test
    void theSpaceOfDeletedDataIsReturned() {
        String[] small = IntStream.range(0, 1000)
                .mapToObj(id -> StorageDrillsTest.cloud(id, 300))
                .toArray(String[]::new);
        try (Api api = start()) {
            api.post("/v1/collections/kept/items", Api.items(LARGE)).ok();
            for (int round = 0; round < 5; round++) {
                api.post("/v1/collections/passing/items", Api.items(small)).ok();
                api.post("/v1/collections/passing/items", Api.items(LARGE)).ok();
                api.post("/v1/collections/kept/items", Api.items(StorageDrillsTest.cloud(round, 1)))
                        .ok();
                assertEquals(
                        204,
                        api.send("DELETE", "/v1/collections/passing", new byte[0])
                                .status());
            }
            // The rounds wrote 38 MB, and half a megabyte is left.
            Api.eventually(() -> folder.resolve("blobs").toFile().list().length == 1 && bytesOnDisk() < 18 << 20);
            assertEquals(
                    20_000,
                    api.get("/v1/collections/kept/items/large")
                            .ok()
                            .get("points")
                            .size());
        }
    }

    @Test
    void itOpensAgainAfterAFailedWriteWithAllThatWasAcknowledged() {
        try (Api api = start("logging.level.io=off", "logging.level.com=off", "logging.level.org=off")) {
            api.post("/v1/collections/kept/items", Api.items(LARGE)).ok();
            ConnectionCallback<MVStore> find = connection -> ((SessionLocal)
                            connection.unwrap(JdbcConnection.class).getSession())
                    .getDatabase()
                    .getStore()
                    .getMvStore();
            MVStore store = api.bean(JdbcTemplate.class).execute(find);

            assertThrows(
                    MVStoreException.class,
                    () -> store.panic(DataUtils.newMVStoreException(DataUtils.ERROR_WRITING_FAILED, "No space left")));

            Api.eventually(() -> api.post("/v1/collections/kept/items", Api.items("{'id':'after','smiles':'C'}"))
                            .status()
                    == 200);
            Api.eventually(() -> api.get("/actuator/health").status() == 200);
            assertEquals(
                    List.of("large", "after"),
                    api.get("/v1/collections/kept/items").ok().findValuesAsString("id"));
        }
    }

    @Test
    void aFullDiskIsReportedAndStopsOnlyWhatAddsData() {
        try (Api api = start()) {
            api.post("/v1/collections/kept/items", Api.items(LARGE, "{'id':'small','smiles':'C'}"))
                    .ok();
        }
        try (Api api = start("graphkin.min-free-disk=1000TB")) {
            api.post("/v1/collections/kept/items", Api.items("{'smiles':'N'}"))
                    .isProblem(503, "storage-unavailable", "", "disk");
            assertEquals(503, api.get("/actuator/health").status());
            api.get("/actuator/health/readiness").ok();
            assertThat(api.get("/actuator/prometheus").text())
                    .contains("graphkin_store_writable 0.0", "graphkin_store_up 1.0");
            api.get("/v1/collections/kept/items/large").ok();
            assertEquals(
                    204,
                    api.send("DELETE", "/v1/collections/kept/items/small", new byte[0])
                            .status());
        }
    }

    @Test
    void aBackupOfARunningServiceRestores() throws IOException {
        byte[] archive;
        String exported;
        try (var api = new Api()) {
            api.post("/v1/collections/kept/items", Api.items(LARGE, "{'id':'small','smiles':'C'}"))
                    .ok();
            exported = api.get("/v1/collections/kept/export").text();
            archive = api.get("/v1/backup").body();
        }
        try (var zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.createDirectories(folder.resolve(entry.getName()).getParent());
                Files.copy(zip, folder.resolve(entry.getName()));
            }
        }
        try (Api restored = start()) {
            assertEquals(exported, restored.get("/v1/collections/kept/export").text());
        }
    }
}
