package io.graphkin.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An HTTP response. */
public record Reply(int status, java.net.http.HttpHeaders headers, byte[] body) {
    public String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    public String text() {
        return new String(body, StandardCharsets.UTF_8);
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(body);
    }

    /** The JSON body of a response that must be a success. */
    public JsonNode ok() {
        assertEquals(2, status / 100, this::text);
        return json();
    }

    /** Checks that this is a problem, and that its detail has all the given parts. */
    public void isProblem(int expectedStatus, String code, String pointer, String... parts) {
        assertEquals(expectedStatus, status, this::text);
        assertEquals(code, json().get("code").asString(), this::text);
        assertEquals(pointer, json().path("pointer").asString(""), this::text);
        for (String part : parts) {
            assertThat(json().get("detail").asString()).contains(part);
        }
    }
}
