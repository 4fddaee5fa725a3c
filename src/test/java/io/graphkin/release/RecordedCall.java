package io.graphkin.release;

import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A request that a release was sent, and its answer.
 *
 * @param methods those whose corrections may change the answer's values
 * @param body null for a GET
 */
record RecordedCall(List<String> methods, String path, JsonNode body, JsonNode answer) {
    static List<RecordedCall> readAll(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> JsonMapper.shared().readValue(line, RecordedCall.class))
                .toList();
    }

    boolean isGet() {
        return body == null || body.isNull();
    }

    /** Sends the request again. A job is waited for, and JSON Lines become a list. */
    JsonNode replay(Api api) {
        Reply reply = isGet() ? api.get(path) : api.send("POST", path, Packing.utf8(body.toString()));
        if (reply.status() == 202) {
            api.awaitJob(reply.header("Location"), "succeeded");
            return api.get(reply.header("Location") + "/result").ok();
        }
        if (path.endsWith("/export")) {
            List<JsonNode> lines =
                    reply.text().lines().map(JsonMapper.shared()::readTree).toList();
            return JsonMapper.shared().createArrayNode().addAll(lines);
        }
        return reply.ok();
    }

    @Override
    public String toString() {
        return path + " " + methods;
    }
}
