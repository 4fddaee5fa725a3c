package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import generated.client.ApiClient;
import generated.client.ApiException;
import generated.client.api.MethodsApi;
import generated.client.api.SimilarityApi;
import generated.client.api.VectorsApi;
import generated.client.model.CompareRequest;
import generated.client.model.Graph;
import generated.client.model.Include;
import generated.client.model.Item;
import generated.client.model.ItemSet;
import generated.client.model.MatrixRequest;
import generated.client.model.TransportRequest;
import generated.client.model.VectorsRequest;
import io.graphkin.engine.operation.Field;
import io.graphkin.engine.operation.Operation;
import io.graphkin.testing.Api;
import io.graphkin.testing.Contract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;

class ContractTest {
    private final Api api = Api.shared();

    @Test
    void theRoutesAreThoseOfTheSpec() {
        Set<String> served = new TreeSet<>();
        api.bean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .forEach(mapping -> mapping.getPatternValues().stream()
                        .filter(path -> !path.equals("/error"))
                        .forEach(path -> mapping.getMethodsCondition()
                                .getMethods()
                                .forEach(method -> served.add(method + " " + path))));
        Set<String> specified = new TreeSet<>();
        Contract.SPEC
                .get("paths")
                .forEachEntry((path, route) -> route.propertyNames().stream()
                        .filter(method -> !method.equals("parameters"))
                        .forEach(method -> specified.add(method.toUpperCase(Locale.ROOT) + " " + path)));

        assertEquals(specified, served);
    }

    @Test
    void everyOperationTakesTheFieldsOfTheSpecAndRunsItsExamples() {
        for (Operation operation : api.beans(Operation.class)) {
            String path = "/v1/" + operation.name();
            JsonNode request = Contract.SPEC.get("paths").get(path).at("/post/requestBody/content/application~1json");
            JsonNode schema =
                    Contract.SPEC.at(request.at("/schema/$ref").asString().substring(1));
            assertThat(operation.fields().stream().map(Field::name))
                    .containsExactlyInAnyOrderElementsOf(
                            schema.get("properties").propertyNames());
            assertThat(request.get("examples")).isNotEmpty();
            for (JsonNode example : request.get("examples")) {
                Contract.check(request.get("schema"), example.get("value"));
                assertThat(api.post(path, example.get("value").toString()).ok().get("warnings"))
                        .isEmpty();
            }
        }
    }

    @Test
    void theExampleFilesRun() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            List<Path> requests =
                    files.filter(file -> file.toString().endsWith(".json")).toList();
            assertThat(requests).isNotEmpty();
            for (Path file : requests) {
                String operation = file.getFileName().toString().replaceAll("\\..*", "");
                assertThat(api.send("POST", "/v1/" + operation, Files.readAllBytes(file))
                                .ok()
                                .get("warnings"))
                        .isEmpty();
            }
        }
    }

    @Test
    void theReadmesRequestGivesTheValueThatItShows() throws IOException {
        Matcher readme = Pattern.compile("(?s)curl .*?(/v1/\\w+).*? -d '(.*?)'.*?\"value\": ?([0-9.]+)")
                .matcher(Files.readString(Path.of("README.md")));

        assertTrue(readme.find());
        assertEquals(
                Double.parseDouble(readme.group(3)),
                api.post(readme.group(1), readme.group(2)).ok().get("value").asDouble(),
                1e-4);
    }

    @Test
    void aGeneratedClientCallsTheService() throws ApiException {
        var client = new ApiClient();
        client.updateBaseUri("http://127.0.0.1:" + api.port());
        var similarity = new SimilarityApi(client);
        Item path = new Item()
                .graph(new Graph().edges(List.of(List.of(0, 1), List.of(1, 2))).nodeLabels(List.of(6, "6", 8)));
        ItemSet points = new ItemSet()
                .addItemsItem(new Item().points(List.of(List.of(0.0, 0.0))))
                .addItemsItem(new Item().points(List.of(List.of(3.0, 4.0))));

        var compared = similarity.compare(new CompareRequest()
                .method("wl-subtree")
                .params(Map.of("iterations", 0, "normalize", false))
                .a(path)
                .b(path)
                .addIncludeItem(Include.EXPLANATION));
        assertEquals(5, compared.getValue());
        assertEquals(List.of(0, 1), compared.getExplanation().get(0).getNodesA());
        assertEquals(
                List.of(0.0, 5.0),
                similarity
                        .matrix(new MatrixRequest().method("wasserstein").rows(points))
                        .getValues()
                        .get(0));
        assertEquals(
                2,
                similarity
                        .transport(new TransportRequest().cost(List.of(List.of(1.0, 3.0))))
                        .getCost());
        assertEquals(
                List.of(3.0, 4.0),
                new VectorsApi(client)
                        .embeddings(new VectorsRequest().method("mean-pool").input(points))
                        .getVectors()
                        .get(1));
        assertEquals("distance", new MethodsApi(client).getMethod("wwl").getKind());
        assertEquals(
                404,
                assertThrows(ApiException.class, () -> new MethodsApi(client).getMethod("none"))
                        .getCode());
    }

    @Test
    void swaggerUiAndTheSpecAreServed() throws IOException {
        Matcher assets = Pattern.compile("(?:src|href)=\"([\\w/.-]+)\"")
                .matcher(api.get("/docs").text());

        assertThat(assets.results().map(asset -> api.get("/" + asset.group(1)).status()))
                .containsExactly(200, 200, 200);
        assertEquals(
                Files.readString(Path.of("openapi.yaml")),
                api.get("/openapi.yaml").text());
    }
}
