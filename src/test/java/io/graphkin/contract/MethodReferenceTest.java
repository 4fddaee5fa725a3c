package io.graphkin.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Generates docs/methods.md from the catalogue. With {@code -Dgraphkin.test.writeDocs} it writes the file. */
class MethodReferenceTest {
    private static final Path PAGE = Path.of("docs/methods.md");

    @Test
    void thePageIsCurrent() throws IOException {
        JsonNode methods = Api.shared().get("/v1/methods").ok().get("methods");
        var page = new StringBuilder("""
            # Methods

            This page is generated from the catalogue, which `GET /v1/methods` serves.

            | Method | Kind | Good for |
            |---|---|---|
            """);
        methods.forEach(method -> page.append("| [`%1$s`](#%1$s) | %2$s | %3$s |\n"
                .formatted(text(method, "name"), text(method, "kind"), text(method, "summary"))));
        methods.forEach(method -> page.append(section(method)));
        if (Boolean.getBoolean("graphkin.test.writeDocs")) {
            Files.writeString(PAGE, page);
        }

        assertEquals(
                page.toString(),
                Files.readString(PAGE),
                "Run: mvn test -Dtest=MethodReferenceTest -Dgraphkin.test.writeDocs");
    }

    private static String section(JsonNode method) {
        var section =
                new StringBuilder("\n## %s\n\n%s\n\n".formatted(text(method, "name"), text(method, "description")));
        for (String list : List.of("inputs", "operations", "includes")) {
            if (!method.get(list).isEmpty()) {
                section.append("- %s%s: %s\n"
                        .formatted(Character.toUpperCase(list.charAt(0)), list.substring(1), names(method.get(list))));
            }
        }
        section.append(method.get("needsFitting").asBoolean() ? "- Used through a [model](learning.md)\n" : "");
        if (method.at("/example/body").has("params")) {
            section.append("- The paper's setting: `%s`\n".formatted(method.at("/example/body/params")));
        }
        section.append("- Reference: ").append(text(method, "reference")).append('\n');
        JsonNode parameters = method.at("/paramsSchema/properties");
        section.append(parameters.isEmpty() ? "" : "\n| Parameter | Values | Default | Meaning |\n|---|---|---|---|\n");
        parameters.forEachEntry((name, schema) -> section.append("| `%s` | %s | %s | %s |\n"
                .formatted(name, values(schema), text(schema, "default"), text(schema, "description"))));
        return section.toString();
    }

    private static String values(JsonNode schema) {
        if (schema.has("enum")) {
            return names(schema.get("enum"));
        }
        return text(schema, "type")
                + (schema.has("minimum") ? " from " + text(schema, "minimum") : "")
                + (schema.has("maximum") ? " to " + text(schema, "maximum") : "");
    }

    private static String names(JsonNode list) {
        return list.valueStream().map(name -> "`" + name.asString() + "`").collect(Collectors.joining(", "));
    }

    private static String text(JsonNode object, String field) {
        return object.path(field)
                .asString("")
                .replaceAll("(?<=\\d)\\.0(?=E|$)", "")
                .replaceAll("(?<=\\d)E(?=-?\\d+$)", "e");
    }
}
