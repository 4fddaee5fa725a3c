package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.PointSet;
import io.graphkin.math.Loops;
import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Reply;
import io.graphkin.testing.Samples;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class HttpTest {
    private static final String MATRIX =
            "{'method':'wasserstein','rows':{'items':[{'id':'=1+1','points':[[0]]},{'id':'a,\\\"b','points':[[2]]}]},"
                    + "'columns':{'items':[{'points':[[0]]},{'id':-1,'points':[[0.5]]},{'points':[[5]]}]}}";

    /** Would run for minutes. */
    private static final String ENDLESS = "{'method':'gromov-wasserstein','params':{'restarts':3000},'a':%s,'b':%s}"
            .formatted(
                    Api.item(new PointSet(Samples.matrix(Samples.random(1), 300, 3))),
                    Api.item(new PointSet(Samples.matrix(Samples.random(2), 300, 3))));

    private final Api api = Api.shared();

    private double activeRequests() {
        return api.bean(MeterRegistry.class)
                .get("graphkin.requests.active")
                .gauge()
                .value();
    }

    @Test
    void aMatrixComesAsJsonNpyOrCsv() {
        double[] expected = {0, 0.5, 5, 2, 1.5, 3};
        JsonNode json = api.post("/v1/matrix", MATRIX).ok();
        byte[] npy = api.post("/v1/matrix", MATRIX, "Accept", "application/json;q=0.5, application/x-npy")
                .body();
        double[] inNpy = new double[6];
        ByteBuffer.wrap(npy, 128, 48)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(inNpy);

        assertArrayEquals(expected, Api.matrix(json.get("values")).values());
        assertEquals("[\"0\",\"-1\",\"2\"]", json.get("columnIds").toString());
        assertArrayEquals(expected, inNpy);
        assertThat(new String(npy, 0, 128, StandardCharsets.ISO_8859_1))
                .startsWith("\u0093NUMPY\u0001\0v\0{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3), }")
                .endsWith(" \n");
        assertEquals(
                "id,0,-1,2\r\n'=1+1,0.0,0.5,5.0\r\n\"a,\"\"b\",2.0,1.5,3.0\r\n",
                api.post("/v1/matrix", MATRIX, "Accept", "text/csv").text());
    }

    @Test
    void aMatrixOfManyBlocksArrivesWholeAndInOrder() {
        int size = 900;
        String items = Api.items(IntStream.range(0, size)
                .mapToObj(i -> "{'points':[[" + i + "]]}")
                .toArray(String[]::new));

        Reply reply = api.post("/v1/matrix", "{'method':'mean-pool','rows':" + items + "}");

        assertEquals("chunked", reply.header("Transfer-Encoding"));
        assertArrayEquals(
                IntStream.range(0, size * size)
                        .mapToDouble(flat -> Math.abs(flat / size - flat % size))
                        .toArray(),
                Api.matrix(reply.ok().get("values")).values());
    }

    @Test
    void bodiesMayBeGzipped() {
        byte[] body = Packing.gzip(Packing.utf8(MATRIX.replace('\'', '"')));

        assertEquals(
                api.post("/v1/matrix", MATRIX).ok(),
                api.send("POST", "/v1/matrix", body, "Content-Encoding", "gzip").ok());
        api.send("POST", "/v1/matrix", Arrays.copyOf(body, body.length - 5), "Content-Encoding", "gzip")
                .isProblem(400, "unreadable", "", "gzip");
    }

    @Test
    void noStoreNeitherReadsNorFillsTheCaches() {
        String request = "{'method':'wwl','a':{'smiles':'CCCl'},'b':{'smiles':'CCBr'}}";
        Supplier<Double> lookups = () -> api.bean(MeterRegistry.class).get("cache.gets").functionCounters().stream()
                .mapToDouble(counter -> counter.count())
                .sum();
        double before = lookups.get();

        assertFalse(api.post("/v1/compare", request, "Cache-Control", "no-store")
                .ok()
                .get("cached")
                .asBoolean());
        assertEquals(before, lookups.get());
        assertFalse(api.post("/v1/compare", request).ok().get("cached").asBoolean());
        assertTrue(api.post("/v1/compare", request).ok().get("cached").asBoolean());
        assertFalse(api.post("/v1/compare", request, "Cache-Control", "no-cache, no-store")
                .ok()
                .get("cached")
                .asBoolean());
    }

    @Test
    void timingsMetricsAndTheLoopsInUseAreReported() {
        Reply reply = api.compare("wasserstein", "", "{'points':[[1]]}", "{'points':[[2]]}");

        assertThat(reply.header("Server-Timing"))
                .matches("read;dur=[0-9.]+, queue;dur=[0-9.]+, hash;dur=[0-9.]+, compute;dur=[0-9.]+");
        Api.eventually(() -> activeRequests() == 0);
        assertThat(api.get("/actuator/prometheus").text())
                .contains(
                        "graphkin_compute_seconds_count{method=\"wasserstein\",operation=\"compare\"}",
                        "graphkin_queue_size",
                        "graphkin_queue_wait_seconds")
                .contains("cache_gets_total{cache=\"results\",result=\"hit\"}");
        assertEquals(
                Loops.ACTIVE.description(),
                api.get("/actuator/info").ok().at("/engine/loops").asString());
        assertEquals("UP", api.get("/actuator/health").ok().get("status").asString());
    }

    @Test
    void aRequestPastItsDeadlineGets503() {
        api.post("/v1/compare", ENDLESS, "Request-Timeout", "0.2").isProblem(503, "deadline-exceeded", "", "0.2 s");
    }

    @Test
    void workStopsWhenTheCallerHangsUp() throws IOException {
        var cancelled = api.bean(MeterRegistry.class).counter("graphkin.problems", "code", "cancelled");
        double before = cancelled.count();
        try (var socket = new Socket("127.0.0.1", api.port())) {
            String head =
                    "POST /v1/compare HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + ENDLESS.length() + "\r\n\r\n";
            socket.getOutputStream().write(Packing.utf8(head + ENDLESS.replace('\'', '"')));
            Api.eventually(() -> activeRequests() == 1);
        }

        Api.eventually(() -> cancelled.count() == before + 1 && activeRequests() == 0);
    }

    @Test
    void aRequestKeepsAPlainIdOrGetsOneEvenWhenItFails() {
        assertEquals("trace-7", api.get("/v1/none", "X-Request-Id", "trace-7").header("X-Request-Id"));
        assertThat(api.get("/v1/jobs", "X-Request-Id", "<b> x").header("X-Request-Id"))
                .matches("[0-9a-f]{16}");
    }
}
