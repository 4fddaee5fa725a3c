package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.github.kagkarlsson.scheduler.Scheduler;
import io.graphkin.data.PointSet;
import io.graphkin.testing.Api;
import io.graphkin.testing.Reply;
import io.graphkin.testing.Samples;
import io.graphkin.testing.StoreFixture;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class JobsTest extends StoreFixture {
    /** Makes even small matrices take many tiles. */
    private static final String SMALL_TILES = "graphkin.jobs.tile-time=1ms";

    @Override
    protected String[] settings() {
        return new String[] {SMALL_TILES, "graphkin.jobs.max-entries=200000"};
    }

    private static String graphs(long seed, int count) {
        Random random = Samples.random(seed);
        return Api.items(Stream.generate(() -> Api.item(Samples.graph(random, 3 + random.nextInt(12))))
                .limit(count)
                .toArray(String[]::new));
    }

    private static String clouds(int count, int size) {
        Random random = Samples.random(size);
        return Api.items(Stream.generate(() -> Api.item(new PointSet(Samples.matrix(random, size, 2))))
                .limit(count)
                .toArray(String[]::new));
    }

    private static int rows(Api service, String table, String job) {
        return service.bean(JdbcTemplate.class)
                .queryForObject(
                        "SELECT COUNT(*) FROM " + table + " WHERE job_id = ?",
                        Integer.class,
                        job.substring("/v1/jobs/".length()));
    }

    Stream<Arguments> requests() {
        return Stream.of(
                Arguments.of("matrix", "{'method':'wwl','rows':" + graphs(1, 23) + "}"),
                Arguments.of("matrix", "{'method':'wl-subtree','rows':" + graphs(2, 400) + "}"),
                Arguments.of("matrix", "{'method':'wwl','columns':" + graphs(3, 17) + ",'rows':" + graphs(4, 30) + "}"),
                Arguments.of(
                        "matrix",
                        "{'method':'wasserstein','params':{'maxIterations':5},'rows':" + clouds(12, 20) + "}"),
                Arguments.of(
                        "embeddings",
                        "{'method':'sliced-wasserstein-embedding','params':{'projections':600,'quantiles':500},'input':"
                                + clouds(4, 3) + "}"),
                Arguments.of(
                        "features",
                        "{'method':'wl-subtree','params':{'iterations':300},'input':" + graphs(5, 30) + "}"),
                Arguments.of("node-embeddings", "{'method':'wl-propagation','input':" + graphs(6, 2) + "}"),
                Arguments.of("transport", "{'cost':[[1,2],[3,0.1]],'rowMasses':[1,3],'include':['plan']}"),
                Arguments.of(
                        "compare",
                        "{'method':'sliced-wasserstein','params':{'directions':[[1,2]]},'a':{'points':[[0,0]]},'b':{'points':[[1,1]]}}"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("requests")
    void aJobGivesWhatTheOperationGivesDirectly(String operation, String request) {
        String job = api.submit("{'" + operation + "':" + request + "}");

        assertEquals(1, api.awaitJob(job, "succeeded").get("progress").asDouble());

        Reply direct = api.post("/v1/" + operation, request, "Cache-Control", "no-store");
        assertEquals(direct.text(), api.get(job + "/result").text().replace(" in /" + operation + "/", " in /"));
        if (operation.equals("matrix") || operation.equals("embeddings")) {
            for (String type : List.of("application/x-npy", "text/csv")) {
                assertArrayEquals(
                        api.post("/v1/" + operation, request, "Accept", type).body(),
                        api.get(job + "/result", "Accept", type).body());
            }
            assertThat(rows(api, "job_parts", job)).isGreaterThan(3);
        }
        Api.eventually(() -> rows(api, "job_items", job) == 0);
    }

    @Test
    void filesAreParsedAndImportedAsJobs() {
        String file = "'file':{'name':'m.csv','text':'smiles,a,b\\nCC,1,2','options':{'target':'b'}}";

        String parse = api.submit("{'parse':{" + file + "}}");
        api.awaitJob(api.submit("{'import':{'collection':'later'," + file + "}}"), "succeeded");
        api.awaitJob(parse, "succeeded");

        assertEquals(
                api.get(parse + "/result").ok().at("/items/0"),
                api.get("/v1/collections/later/items/m-1").ok());
        assertEquals(2, api.get(parse + "/result").ok().at("/items/0/target").asInt());
    }

    @Test
    void eventsFollowAJobToItsEnd() {
        String job = api.submit("{'matrix':{'method':'wwl','rows':" + graphs(7, 40) + "}}");

        List<JsonNode> events = api.get(job + "/events", "Accept", "text/event-stream")
                .text()
                .lines()
                .filter(line -> line.startsWith("data:"))
                .map(line -> JsonMapper.shared().readTree(line.substring("data:".length())))
                .toList();

        assertThat(events.stream().map(event -> event.get("progress").asDouble()))
                .isSorted()
                .endsWith(1.0);
        assertEquals(api.get(job).ok(), events.get(events.size() - 1));
        assertThat(api.get("/v1/jobs?limit=1").ok().get("jobs"))
                .containsExactly(api.get(job).ok());
    }

    @Test
    void anIdempotencyKeyGivesOneJob() {
        api.post("/v1/collections/once/items", graphs(8, 2)).ok();
        String request = "{'matrix':{'method':'wwl','rows':{'collection':'once'}}}";

        Set<String> ids = IntStream.range(0, 4)
                .parallel()
                .mapToObj(attempt -> api.post("/v1/jobs", request, "Idempotency-Key", "k1")
                        .ok()
                        .get("id")
                        .asString())
                .collect(Collectors.toSet());
        api.send("DELETE", "/v1/collections/once", new byte[0]);

        assertEquals(
                Set.of(api.post("/v1/jobs", request, "Idempotency-Key", "k1")
                        .ok()
                        .get("id")
                        .asString()),
                ids);
        api.post("/v1/jobs", request.replace("wwl", "wl-subtree"), "Idempotency-Key", "k1")
                .isProblem(409, "conflict", "", "different request");
    }

    @Test
    void cancellingStopsTheWorkAndDeletingForgetsTheJob() {
        String job = api.submit(
                "{'matrix':{'method':'gromov-wasserstein','params':{'restarts':150},'rows':" + clouds(4, 300) + "}}");
        Api.eventually(() -> api.get(job).ok().get("progress").asDouble() > 0);
        api.get(job + "/result").isProblem(409, "conflict", "", "running");

        assertEquals(
                "cancelled",
                api.send("DELETE", job, new byte[0]).ok().get("state").asString());

        Api.eventually(() -> api.bean(Scheduler.class).getCurrentlyExecuting().isEmpty());
        Api.eventually(() -> rows(api, "job_parts", job) + rows(api, "job_items", job) == 0);
        assertEquals(204, api.send("DELETE", job, new byte[0]).status());
        api.get(job).isProblem(404, "not-found", "", "no job");
    }

    @Test
    void whatCanBeSeenAtOnceIsRefusedAndTheRestFailsTheJob() {
        api.post("/v1/jobs", "{}").isProblem(422, "invalid-request", "", "exactly one");
        api.post("/v1/jobs", "{'matrix':{'method':'wwl','params':{'iterations':-1}}}")
                .isProblem(422, "invalid-parameter", "/matrix/params/iterations");
        api.post("/v1/jobs", "{'matrix':{'method':'wwl'}}").isProblem(422, "invalid-request", "/matrix/rows");
        api.post("/v1/jobs", "{'matrix':{'method':'wwl','rows':{'collection':'none'}}}")
                .isProblem(404, "not-found", "/matrix/rows/collection");
        api.post("/v1/jobs", "{'matrix':{'method':'wasserstein','rows':" + clouds(500, 1) + "}}")
                .isProblem(413, "too-large", "", "250000 entries");

        String job = api.submit("{'matrix':{'method':'wasserstein','rows':" + clouds(2, 2)
                + ",'columns':{'items':[{'points':[[1,2]]},{'points':[[1]]}]}}}");

        JsonNode error = api.awaitJob(job, "failed").get("error");
        assertEquals(
                List.of("unsuitable-item", "/matrix/columns/items/1"),
                List.of(error.get("code").asString(), error.get("pointer").asString()));
        api.get(job + "/result").isProblem(409, "conflict", "", "dimension 1");
    }

    @Test
    void jobsOutliveTheirReplicaTheirCollectionAndADeadWorker() {
        List<String> database = kind.create();
        String request = "{'method':'gromov-wasserstein','params':{'restarts':20},'rows':{'collection':'c'}}";
        String job;
        String damaged;
        byte[] expected;
        try (var accepting = new Api(database, "graphkin.jobs.run=false")) {
            accepting.post("/v1/collections/c/items", clouds(16, 40)).ok();
            expected = accepting.post("/v1/matrix", request).body();
            job = accepting.submit("{'matrix':" + request + "}");
            damaged = accepting.submit("{'matrix':" + request + "}");
            accepting.post("/v1/collections/c/items", clouds(1, 5)).ok();
            accepting.send("DELETE", "/v1/collections/c", new byte[0]);
            JdbcTemplate sql = accepting.bean(JdbcTemplate.class);
            sql.update("UPDATE scheduled_tasks SET picked = TRUE, picked_by = 'dead', last_heartbeat = execution_time");
            sql.update(
                    "UPDATE job_items SET content = ? WHERE job_id = ?",
                    new byte[] {1},
                    accepting.get(damaged).ok().get("id").asString());
            assertEquals("queued", accepting.get(job).ok().get("state").asString());
        }
        double progress;
        try (var interrupted = new Api(database, SMALL_TILES, "graphkin.jobs.heartbeat=200ms")) {
            Api.eventually(() -> interrupted.get(job).ok().get("progress").asDouble() > 0);
            progress = interrupted.get(job).ok().get("progress").asDouble();
        }
        try (var finishing = new Api(database)) {
            assertThat(finishing.get(job).ok().get("progress").asDouble()).isGreaterThanOrEqualTo(progress);
            finishing.awaitJob(job, "succeeded");
            assertArrayEquals(expected, finishing.get(job + "/result").body());
            assertThat(finishing.awaitJob(damaged, "failed").at("/error/detail").asString())
                    .contains("3 times", "BufferUnderflowException");
        }
        try (var forgetting = new Api(database, "graphkin.jobs.retention=1ms")) {
            forgetting.bean(JdbcTemplate.class).update("UPDATE scheduled_tasks SET execution_time = CURRENT_TIMESTAMP");
            Api.eventually(() -> forgetting.get(job).status() == 404);
            Api.eventually(() -> rows(forgetting, "job_parts", job) == 0);
        }
    }
}
