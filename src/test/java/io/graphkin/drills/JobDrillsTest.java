package io.graphkin.drills;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Reply;
import io.graphkin.testing.StoreFixture;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** Jobs that wait, pass each other, and outlive what they name. */
class JobDrillsTest extends StoreFixture {
    private static final String ENDLESS =
            "{'compare':{'method':'gromov-wasserstein','params':{'restarts':3000},'a':%s,'b':%s}}"
                    .formatted(StorageDrillsTest.cloud("a", 300), StorageDrillsTest.cloud("b", 301));

    private static final String TRIVIAL = "{'compare':{'method':'wl-subtree','a':{'smiles':'C'},'b':{'smiles':'C'}}}";

    @Override
    protected String[] settings() {
        return new String[] {"graphkin.workers=1"};
    }

    private String state(String job) {
        return api.get(job).ok().get("state").asString();
    }

    private Reply delete(String path, String... headers) {
        return api.send("DELETE", path, new byte[0], headers);
    }

    @Test
    void aSmallJobPassesLongOnesWhichThenRunInTheirTurn() {
        String first = api.submit(ENDLESS);
        Api.eventually(() -> state(first).equals("running"));
        List<String> waiting = IntStream.range(1, 5)
                .mapToObj(seed -> api.submit(ENDLESS.replace("3000", "300" + seed)))
                .toList();

        api.awaitJob(api.submit(TRIVIAL), "succeeded");

        Api.eventually(() -> waiting.stream().allMatch(job -> state(job).equals("queued")));
        delete(first).ok();
        Api.eventually(() -> waiting.stream().anyMatch(job -> state(job).equals("running")));
        waiting.forEach(job -> delete(job).ok());
    }

    @Test
    void aRepeatedCancellationKeepsTheRecord() {
        String job = api.submit(ENDLESS);
        for (int attempt = 0; attempt < 2; attempt++) {
            assertEquals(
                    "cancelled",
                    delete(job, "Idempotency-Key", "same").ok().get("state").asString());
        }
        assertEquals(204, delete(job, "Idempotency-Key", "other").status());
    }

    @Test
    void theLocationKeepsAProxysPrefix() {
        assertThat(api.post("/v1/jobs", TRIVIAL, "X-Forwarded-Prefix", "/tools/graphkin/")
                        .header("Location"))
                .startsWith("/tools/graphkin/v1/jobs/");
        assertThat(api.post("/v1/jobs", TRIVIAL, "X-Forwarded-Prefix", "//elsewhere.example")
                        .header("Location"))
                .startsWith("/v1/jobs/");
    }

    @Test
    void aQueuedJobOutlivesItsModelAndItsCollection() {
        List<String> own = kind.create();
        String items =
                Api.items("{'id':'a','smiles':'CCO','target':'alcohol'}", "{'id':'b','smiles':'CCN','target':'amine'}");
        try (var first = new Api(own)) {
            first.post("/v1/collections/gone/items", items).ok();
            first.awaitJob(
                    first.submit("{'fit':{'name':'gone','method':'wl-subtree','predictor':{},'input':" + items + "}}"),
                    "succeeded");
        }
        String predict;
        String search;
        try (var idle = new Api(own, "graphkin.jobs.run=false")) {
            predict = idle.submit("{'predict':{'model':'gone','input':" + Api.items("{'smiles':'CCN'}") + "}}");
            search = idle.submit(
                    "{'search':{'collection':'gone','method':'wl-subtree','k':1,'query':{'smiles':'CCN'}}}");
            Stream.of("/v1/models/gone", "/v1/collections/gone")
                    .forEach(path -> assertEquals(
                            204, idle.send("DELETE", path, new byte[0]).status()));
            assertThat(idle.get("/v1/collections").ok().get("collections")).isEmpty();
            idle.post("/v1/collections/gone/items", Api.items("{'id':'new','smiles':'CCN'}"))
                    .ok();
        }
        try (var worker = new Api(own)) {
            Stream.of(predict, search).forEach(job -> worker.awaitJob(job, "succeeded"));
            assertEquals(
                    "amine",
                    worker.get(predict + "/result").ok().at("/predictions/0").asString());
            assertEquals(
                    "b", worker.get(search + "/result").ok().at("/hits/0/id").asString());

            assertEquals(
                    204,
                    worker.send("DELETE", "/v1/collections/gone", new byte[0]).status());
            Api.eventually(() ->
                    worker.bean(JdbcTemplate.class).queryForObject("SELECT COUNT(*) FROM items", Integer.class) == 0);
        }
    }

    @Test
    void aSearchGoesOnWhenItsIndexCannotBeQueuedForUpkeep() {
        api.post("/v1/collections/behind/items", Api.items(StorageDrillsTest.cloud("old", 1)))
                .ok();
        api.awaitJob(
                api.submit("{'index':{'collection':'behind','name':'i','type':'hnsw','method':'mean-pool'}}"),
                "succeeded");
        api.post("/v1/collections/behind/items", Api.items(StorageDrillsTest.cloud("new", 2)))
                .ok();
        JdbcTemplate sql = api.bean(JdbcTemplate.class);
        sql.execute("ALTER TABLE jobs ADD CONSTRAINT no_upkeep CHECK (idempotency_key NOT LIKE 'graphkin-relink-%')");
        try {
            String search = "{'index':'i','k':1,'query':" + StorageDrillsTest.cloud("q", 2) + "}";
            assertEquals(
                    "new",
                    api.post("/v1/collections/behind/search", search)
                            .ok()
                            .at("/hits/0/id")
                            .asString());
        } finally {
            sql.execute("ALTER TABLE jobs DROP CONSTRAINT no_upkeep");
        }
    }
}
