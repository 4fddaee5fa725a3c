package io.graphkin.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.testing.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Generates the end of openapi.yaml from the catalogue. With {@code -Dgraphkin.test.writeDocs} it writes the file. */
class ParameterSchemasTest {
    private static final Path CONTRACT = Path.of("openapi.yaml");
    private static final String MARKER = "generates the rest of this file from the catalogue.\n";

    @Test
    void everyMethodHasItsSchema() throws IOException {
        String contract = Files.readString(CONTRACT);
        var expected = new StringBuilder(contract.substring(0, contract.indexOf(MARKER) + MARKER.length()));
        Api.shared().get("/v1/methods").ok().get("methods").forEach(method -> expected.append(schema(method)));

        if (Boolean.getBoolean("graphkin.test.writeDocs")) {
            Files.writeString(CONTRACT, expected);
        }
        assertTrue(
                expected.toString().equals(Files.readString(CONTRACT)),
                "Run: mvn test -Dtest=ParameterSchemasTest -Dgraphkin.test.writeDocs");
    }

    private static String schema(JsonNode method) {
        String name = method.get("name").asString();
        String title =
                Arrays.stream(name.split("-")).map(StringUtils::capitalize).collect(Collectors.joining());
        JsonNode properties = method.at("/paramsSchema/properties");
        var schema =
                new StringBuilder("\n    %sParams:\n      type: object\n      x-method: %s\n".formatted(title, name));
        schema.append("      additionalProperties: false\n");
        schema.append(properties.isEmpty() ? "      properties: {}\n" : "      properties:\n");
        properties.forEachEntry((parameter, its) -> schema.append("        %s: %s\n".formatted(parameter, brief(its))));
        return schema.toString();
    }

    /** The meanings are in docs/methods.md. A generated client would send every default, so those are marked as notes. */
    private static JsonNode brief(JsonNode schema) {
        var brief = (ObjectNode) schema.deepCopy();
        brief.remove(List.of("description", "properties", "required"));
        if (brief.has("default")) {
            brief.set("x-default", brief.remove("default"));
        }
        if (brief.path("type").asString().equals("object")) {
            brief.put("additionalProperties", true);
        }
        return brief;
    }
}
