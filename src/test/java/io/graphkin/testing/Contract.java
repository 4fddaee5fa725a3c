package io.graphkin.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.util.AntPathMatcher;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** openapi.yaml, and the checking of bodies against it. */
public final class Contract {
    public static final JsonNode SPEC = new YAMLMapper().readTree(Path.of("openapi.yaml"));

    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDialect(Dialects.getOpenApi31());
    private static final Map<String, Schema> SCHEMAS = new ConcurrentHashMap<>();

    private Contract() {}

    /** Checks that the spec has this status and content type for the route, and that a JSON body fits it. */
    static void checkResponse(String method, String path, Reply reply) {
        JsonNode responses = SPEC.get("paths").properties().stream()
                .filter(route -> new AntPathMatcher().match(route.getKey(), path.replaceAll("\\?.*", "")))
                .map(route ->
                        route.getValue().path(method.toLowerCase(Locale.ROOT)).path("responses"))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElse(null);
        if (responses == null) {
            return;
        }
        JsonNode response = resolve(responses.path(reply.status() < 400 ? String.valueOf(reply.status()) : "default"));
        assertFalse(response.isMissingNode(), "undocumented status " + reply.status());
        String type = reply.header("Content-Type").replaceAll(";.*", "");
        assertTrue(reply.body().length == 0 || response.path("content").has(type), "undocumented content type " + type);
        if (type.endsWith("/json") || type.endsWith("+json")) {
            check(response.get("content").get(type).get("schema"), reply.json());
        }
    }

    /** Fields that the schema does not name fail too, although clients must allow for new ones. */
    public static void check(JsonNode reference, JsonNode body) {
        assertThat(schema(reference).validate(body)).isEmpty();
        JsonNode schema = resolve(reference);
        if (!schema.path("additionalProperties").asBoolean(false)) {
            assertThat(schema.get("properties").propertyNames()).containsAll(body.propertyNames());
        }
    }

    private static Schema schema(JsonNode reference) {
        return SCHEMAS.computeIfAbsent(
                reference.get("$ref").asString(),
                pointer -> REGISTRY.getSchema(SchemaLocation.of("classpath:static/openapi.yaml" + pointer)));
    }

    private static JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? SPEC.at(node.get("$ref").asString().substring(1)) : node;
    }
}
