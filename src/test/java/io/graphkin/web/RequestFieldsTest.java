package io.graphkin.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import io.graphkin.operation.OperationRegistry;
import io.graphkin.operation.request.Field;
import io.graphkin.testing.Api;
import io.graphkin.testing.Contract;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Holds the bounds and defaults in openapi.yaml to those that the code applies. */
class RequestFieldsTest {
    static Stream<Arguments> fields() {
        OperationRegistry operations = Api.shared().bean(OperationRegistry.class);
        return operations.names().stream()
                .flatMap(name ->
                        operations.get(name).fields().stream().map(field -> Arguments.of(name, field.name(), field)));
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("fields")
    void theSpecHasTheBoundsAndTheDefault(String operation, String name, Field<?> field) {
        String request = Contract.SPEC
                .at("/components/schemas/JobRequest/properties")
                .get(operation)
                .get("$ref")
                .asString();
        JsonNode schema =
                Contract.SPEC.at(request.substring(1)).get("properties").get(name);
        assertNotNull(schema);

        if (field.range() != null) {
            assertEquals(field.range().min(), schema.path("minimum").asInt(-1));
            assertEquals(field.range().max(), schema.path("maximum").asInt(-1));
        }
        // A generated client sends a `default` along, so a field that some requests must leave out has `x-default`.
        JsonNode stated = schema.has("default") ? schema.get("default") : schema.get("x-default");
        assertEquals(Objects.toString(field.defaultValue(), null), stated == null ? null : stated.asString());
    }
}
