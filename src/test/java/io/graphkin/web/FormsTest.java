package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Reply;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Requests as multipart forms. */
class FormsTest {
    private final Api api = Api.shared();

    /** Each part is {@code name=text}, or {@code name@file=text}. */
    private static Reply post(Api service, String path, List<String> parts, String... headers) {
        String boundary = UUID.randomUUID().toString();
        var body = new StringBuilder();
        for (String part : parts) {
            String[] headAndText = part.split("=", 2);
            String head = headAndText[0].replace("@", "\"; filename=\"");
            body.append("--%s\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n"
                    .formatted(boundary, head, headAndText[1].replace('\'', '"')));
        }
        String[] all = Stream.concat(
                        Stream.of("Content-Type", "multipart/form-data; boundary=" + boundary), Stream.of(headers))
                .toArray(String[]::new);
        return service.send("POST", path, Packing.utf8(body + "--" + boundary + "--\r\n"), all);
    }

    private Reply post(String path, String... parts) {
        return post(api, path, List.of(parts));
    }

    @Test
    void filesStandForItemsSetsAndMatrices() {
        assertEquals(
                5,
                post("/v1/compare", "a@a.csv=x,y\n0,0", "b={'points':[[3,4]]}", "method=wasserstein", "params={'p':1}")
                        .ok()
                        .get("value")
                        .asDouble());
        assertEquals(
                1,
                post("/v1/compare", "a=OCC", "b@b.smi=CCO", "method=wl-subtree")
                        .ok()
                        .get("value")
                        .asDouble(),
                1e-15);
        assertEquals(
                1.5,
                post("/v1/transport", "cost@c.csv=1.5,9\n9,1.5\n")
                        .ok()
                        .get("value")
                        .asDouble());
        JsonNode matrix = post(
                        "/v1/matrix",
                        "method=wl-subtree",
                        "rows@one.smi=C a\nN b",
                        "rows@two.smi=O c\nbad( d",
                        "rows.skipBad=true")
                .ok();
        assertEquals("[\"a\",\"b\",\"c\"]", matrix.get("rowIds").toString());
        assertThat(matrix.get("warnings").toString()).contains("Skipped");
    }

    @Test
    void aFaultPointsAtItsPart() {
        post("/v1/compare", "methd=wwl").isProblem(422, "invalid-request", "/methd", "Did you mean 'method'");
        post("/v1/compare", "a=C", "a=N").isProblem(422, "invalid-request", "/a", "2 parts");
        post("/v1/compare", "a=C", "a.format=sdf").isProblem(422, "invalid-request", "/a", "needs a file");
        post("/v1/compare", "a@a.smi=C\nN").isProblem(422, "invalid-item", "/a", "holds 2 items");
        post("/v1/cluster", "k=0").isProblem(422, "invalid-request", "/k", "from 1");
        post("/v1/cluster", "k=2,'seed':1").isProblem(422, "invalid-request", "/seed");
        post("/v1/compare", "params=" + " ".repeat(3 << 20)).isProblem(413, "too-large", "", "as files");
        post("/v1/jobs", "a=C").isProblem(422, "invalid-request", "/operation");
    }

    @Test
    void aJobIsTheSameJobWhateverTheBoundary() {
        List<String> form = List.of("operation=compare", "method=mean-pool", "a@a.csv=x\n1", "b@b.csv=x\n4");
        String job = post(api, "/v1/jobs", form, "Idempotency-Key", "form").header("Location");

        assertEquals(job, post(api, "/v1/jobs", form, "Idempotency-Key", "form").header("Location"));
        post(api, "/v1/jobs", form.subList(0, 3), "Idempotency-Key", "form").isProblem(409, "conflict", "");
        api.awaitJob(job, "succeeded");
        assertEquals(3, api.get(job + "/result").ok().get("value").asDouble());
    }

    @Test
    void accessRulesAndLimitsHold() {
        String key = "a-read-key-of-enough-length";
        try (var guarded = new Api("graphkin.access.read-keys=" + key, "graphkin.limits.body-size=10KB")) {
            List<String> pair = List.of("method=wl-subtree", "a=C", "b=C");
            post(guarded, "/v1/compare", pair).isProblem(401, "unauthenticated", "");
            post(guarded, "/v1/compare", pair, "X-API-Key", key).ok();
            post(guarded, "/v1/compare", pair, "X-API-Key", key, "Origin", "https://page.example")
                    .isProblem(403, "forbidden", "");
            post(guarded, "/v1/jobs", List.of("operation=import", "collection=c", "file@a.smi=C"), "X-API-Key", key)
                    .isProblem(403, "forbidden", "");
            post(guarded, "/v1/compare", List.of("a@a.smi=" + "C".repeat(20_000)), "X-API-Key", key)
                    .isProblem(413, "too-large", "");
        }
    }
}
