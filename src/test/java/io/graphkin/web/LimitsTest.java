package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.engine.Engine;
import io.graphkin.engine.Session;
import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Reply;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    @ParameterizedTest
    @CsvSource({"application/json,0", "application/json,40", "multipart/form-data; boundary=b,40"})
    void aBodyThatPausesOrTricklesIsRefused(String type, int drops) throws Exception {
        try (var api = new Api("graphkin.limits.upload-pause=300ms");
                var socket = new Socket("127.0.0.1", api.port())) {
            socket.getOutputStream()
                    .write(Packing.utf8("POST /v1/parse HTTP/1.1\r\nHost: localhost\r\nContent-Type: " + type
                            + "\r\nContent-Length: 1000\r\n\r\n"));
            for (int sent = 0; sent < drops && socket.getInputStream().available() == 0; sent++) {
                socket.getOutputStream().write(' ');
                Thread.sleep(200);
            }
            // A drop that crosses the answer makes the close a reset, which a Scanner takes for the end.
            assertThat(new Scanner(socket.getInputStream(), StandardCharsets.UTF_8)
                            .useDelimiter("\\A")
                            .next())
                    .startsWith("HTTP/1.1 408")
                    .contains("\"request-timeout\"");
        }
    }

    @Test
    void aBodyThatInflatesTooFarIsRefused() {
        Api.shared()
                .send(
                        "POST",
                        "/v1/compare",
                        Packing.gzip(Packing.utf8(" ".repeat(30_000_000))),
                        "Content-Encoding",
                        "gzip")
                .isProblem(413, "too-large", "", "250 times");
    }

    @Test
    void configuredLimitsHold() throws IOException {
        try (var small = new Api(
                "graphkin.limits.body-size=1KB",
                "graphkin.limits.requests=2",
                "graphkin.limits.unpacked-size=2KB",
                "graphkin.limits.archive-entries=2")) {
            byte[] padded = Packing.utf8("{" + " ".repeat(5000) + "}");
            small.send("POST", "/v1/compare", padded).isProblem(413, "too-large", "", "1024 bytes");
            small.send("POST", "/v1/compare", Packing.gzip(padded), "Content-Encoding", "gzip")
                    .isProblem(413, "too-large", "", "1024 bytes");
            small.send("POST", "/v1/parse", Packing.zip(Map.of("a", padded)))
                    .isProblem(413, "too-large", "", "2048 bytes");
            small.send("POST", "/v1/parse", Packing.zip(Map.of("a", "", "b", "", "c", "")))
                    .isProblem(413, "too-large", "", "2 entries");

            Engine engine = small.bean(Engine.class);
            Api.eventually(() -> small.bean(MeterRegistry.class)
                            .get("graphkin.requests.active")
                            .gauge()
                            .value()
                    == 0);
            List<Session> others = List.of(engine.open(null, true, () -> false), engine.open(null, true, () -> false));
            Reply refused = small.post("/v1/compare", "{}");
            others.forEach(Session::close);
            refused.isProblem(429, "busy", "", "try again");
            assertEquals("1", refused.header("Retry-After"));
        }
    }
}
