package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import io.graphkin.engine.Engine;
import io.graphkin.engine.Session;
import io.graphkin.testing.Api;
import io.graphkin.testing.Redis;
import io.graphkin.testing.Relay;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

class MonitoringTest {
    private static void compare(Api api) {
        api.compare("sinkhorn", "", "{'points':[[0],[1]]}", "{'points':[[2]]}").ok();
    }

    @Test
    void tracesGoToACollectorThatIsConfigured() throws IOException {
        List<String> received = new CopyOnWriteArrayList<>();
        HttpServer collector = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        collector.createContext("/v1/traces", exchange -> {
            received.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.ISO_8859_1));
            exchange.sendResponseHeaders(200, -1);
        });
        collector.start();
        try (var api = new Api(
                "management.opentelemetry.tracing.export.otlp.endpoint=http://127.0.0.1:"
                        + collector.getAddress().getPort() + "/v1/traces",
                "management.tracing.sampling.probability=1")) {
            compare(api);
        } finally {
            collector.stop(0);
        }
        assertTrue(received.stream().anyMatch(spans -> spans.contains("/v1/compare")));
        assertThat(Api.shared().beans(SpanExporter.class)).isEmpty();
    }

    @Test
    void theDashboardAndTheAlertsUseOnlyMetricsThatExist() throws IOException {
        try (var api = new Api("spring.data.redis.url=redis://" + Redis.ADDRESS)) {
            compare(api);
            api.get("/v1/methods/none");
            // A request is measured only after its answer has gone out.
            Api.eventually(() -> Stream.of("graphkin_compute_seconds_count", "http_server_requests_seconds_count")
                    .allMatch(api.get("/actuator/prometheus").text()::contains));
            String metrics = api.get("/actuator/prometheus").text();
            for (String file : List.of("alerts.yaml", "dashboard.json")) {
                List<String> used = Pattern.compile("\\b(graphkin|http|jvm|cache|hikaricp)_\\w+")
                        .matcher(Files.readString(Path.of("helm/graphkin/monitoring", file)))
                        .results()
                        .map(MatchResult::group)
                        .toList();
                assertThat(used)
                        .isNotEmpty()
                        .allMatch(name -> metrics.contains("\n" + name + "{") || metrics.contains("\n" + name + " "));
            }
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void shedRequestsCallersAndRedisFailuresAreSeen(CapturedOutput log) throws IOException {
        String key = "a-key-of-sixteen-characters";
        try (var redis = new Relay("127.0.0.1:0")) {
            redis.set(Relay.State.HANGS_UP);
            try (var api = new Api(
                    "graphkin.limits.requests=2",
                    "graphkin.access.write-keys=" + key,
                    "logging.level.io.graphkin.requests=info",
                    "spring.data.redis.url=redis://127.0.0.1:" + redis.port())) {
                api.get("/v1/jobs", "X-API-Key", key).ok();
                Engine engine = api.bean(Engine.class);
                List<Session> full = Stream.generate(() -> engine.open(null, false, () -> false))
                        .limit(2)
                        .toList();
                api.post("/v1/compare", "{}").isProblem(429, "busy", "");
                full.forEach(Session::close);

                Api.eventually(() -> Stream.of("POST shed 429", " ms for key-", "Redis failed")
                        .allMatch(log.getAll()::contains));
                assertThat(api.get("/actuator/prometheus", "X-API-Key", key).text())
                        .containsPattern("http_server_requests_seconds_count.*status=\"429\",uri=\"shed\"} 1");
            }
        }
    }
}
