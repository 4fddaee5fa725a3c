package io.graphkin.web;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.PointSet;
import io.graphkin.testing.Api;
import io.graphkin.testing.Databases;
import io.graphkin.testing.Redis;
import io.graphkin.testing.Relay;
import io.graphkin.testing.Reply;
import io.graphkin.testing.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Replicas with real PostgreSQL and Redis, which fail and come back. */
class ClusterTest {
    private static String cloud(long seed) {
        return Api.item(new PointSet(Samples.matrix(Samples.random(seed), 200, 2)));
    }

    private static JsonNode solve(Api replica, long seed) {
        return replica.compare("sinkhorn", "", cloud(seed), cloud(0), "'include':['gradient','potentials']")
                .ok();
    }

    private static double metric(Api replica, String name) {
        return replica.get("/actuator/prometheus")
                .text()
                .lines()
                .filter(line -> line.startsWith(name))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    /** Writes to Redis happen in the background, so new pairs are tried until one is shared. */
    private static void awaitSharing(Api first, Api second, AtomicLong seeds) {
        Api.eventually(() -> {
            JsonNode computed = solve(first, seeds.incrementAndGet());
            JsonNode fetched = solve(second, seeds.get());
            assertEquals(computed, fetched.deepCopy().asObject().put("cached", false));
            return fetched.get("cached").asBoolean();
        });
    }

    @Test
    void replicasShareDearResultsThroughRedisAndDoWithoutItWhenItIsSlowOrGone() throws IOException {
        var seeds = new AtomicLong();
        try (var relay = new Relay(Redis.ADDRESS);
                var first = new Api("spring.data.redis.url=redis://127.0.0.1:" + relay.port());
                var second = new Api("spring.data.redis.host=127.0.0.1", "spring.data.redis.port=" + relay.port())) {
            awaitSharing(first, second, seeds);
            Api.eventually(() -> {
                String matrix = "{'method':'wasserstein','rows':"
                        + Api.items(cloud(seeds.incrementAndGet()), cloud(0), cloud(-1)) + "}";
                double hits = metric(second, "graphkin_redis_gets_total{result=\"hit\"}");
                assertEquals(
                        first.post("/v1/matrix", matrix).ok(),
                        second.post("/v1/matrix", matrix).ok());
                return metric(second, "graphkin_redis_gets_total{result=\"hit\"}") > hits;
            });
            double asked = metric(first, "graphkin_redis_gets_total");
            first.compare("wl-subtree", "", "{'smiles':'C'}", "{'smiles':'N'}").ok();
            first.post(
                            "/v1/compare",
                            "{'method':'sinkhorn','a':" + cloud(-2) + ",'b':" + cloud(0) + "}",
                            "Cache-Control",
                            "no-store")
                    .ok();
            assertEquals(asked, metric(first, "graphkin_redis_gets_total"));

            for (Relay.State outage : List.of(Relay.State.STALLS, Relay.State.HANGS_UP)) {
                relay.set(outage);
                assertEquals(solve(first, seeds.incrementAndGet()), solve(second, seeds.get()));
                assertEquals(0, metric(first, "graphkin_redis_up"));
                first.get("/actuator/health").ok();
                relay.set(Relay.State.ANSWERS);
                awaitSharing(first, second, seeds);
            }
        }
    }

    @Test
    void withoutPostgresStatelessRoutesGoOnAndAllRecovers() throws IOException {
        List<String> database = new ArrayList<>(Databases.postgres());
        String address = database.get(0).replaceAll(".*//|/[^/]*$", "");
        try (var relay = new Relay(address)) {
            database.set(0, database.get(0).replace(address, "127.0.0.1:" + relay.port()));
            try (var api = new Api(
                    database,
                    "graphkin.jobs.heartbeat=200ms",
                    "graphkin.jobs.tile-time=20ms",
                    "graphkin.jobs.attempts=1",
                    "logging.level.com=off",
                    "logging.level.io.graphkin=off",
                    "logging.level.org=off")) {
                api.post(
                                "/v1/collections/kept/items",
                                Api.items(IntStream.range(0, 24)
                                        .mapToObj(ClusterTest::cloud)
                                        .toArray(String[]::new)))
                        .ok();
                String matrix = "{'method':'wasserstein','rows':{'collection':'kept'}}";
                String job = api.submit("{'matrix':" + matrix + "}");
                Api.eventually(() -> api.get(job).ok().get("progress").asDouble() > 0);
                relay.set(Relay.State.HANGS_UP);

                api.get("/v1/collections/kept").isProblem(503, "storage-unavailable", "");
                api.post("/v1/jobs", "{'matrix':" + matrix + "}").isProblem(503, "storage-unavailable", "");
                solve(api, 1);
                api.get("/actuator/health/readiness").ok();
                relay.set(Relay.State.ANSWERS);
                // The pool may still hand out a dead connection or two.
                Api.eventually(() -> api.get(job).json().has("finishedAt"));
                Api.eventually(() -> {
                    Reply direct = api.post("/v1/matrix", matrix);
                    Reply stored = api.get(job + "/result");
                    return direct.status() != 503
                            && stored.status() != 503
                            && direct.ok().get("values").equals(stored.ok().get("values"));
                });
            }
        }
    }
}
