package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UploadLimitsTest {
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
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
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
    void aRequestKeepsAPlainIdOrGetsOneEvenWhenItFails() {
        assertEquals(
                "trace-7",
                Api.shared().get("/v1/none", "X-Request-Id", "trace-7").header("X-Request-Id"));
        assertThat(Api.shared().get("/v1/jobs", "X-Request-Id", "<b> x").header("X-Request-Id"))
                .matches("[0-9a-f]{16}");
    }
}
