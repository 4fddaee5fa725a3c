package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import generated.client.ApiClient;
import generated.client.ApiException;
import generated.client.api.CollectionsApi;
import generated.client.api.JobsApi;
import generated.client.api.MethodsApi;
import generated.client.api.SearchApi;
import generated.client.api.SimilarityApi;
import generated.client.api.VectorsApi;
import generated.client.model.CompareRequest;
import generated.client.model.FileOptions;
import generated.client.model.Graph;
import generated.client.model.Include;
import generated.client.model.Item;
import generated.client.model.ItemSet;
import generated.client.model.Job;
import generated.client.model.JobRequest;
import generated.client.model.MatrixRequest;
import generated.client.model.SearchRequest;
import generated.client.model.TransportRequest;
import generated.client.model.VectorsRequest;
import io.graphkin.format.FileFormat;
import io.graphkin.format.file.ReadOption;
import io.graphkin.operation.Operation;
import io.graphkin.operation.request.Field;
import io.graphkin.support.Names;
import io.graphkin.testing.Api;
import io.graphkin.testing.Contract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
        JsonNode inJobs = Contract.SPEC.at("/components/schemas/JobRequest/properties");
        assertThat(api.beans(Operation.class).stream().map(Operation::name))
                .containsExactlyInAnyOrderElementsOf(inJobs.propertyNames());
        for (Operation operation : api.beans(Operation.class)) {
            JsonNode reference = inJobs.get(operation.name());
            JsonNode schema = Contract.SPEC.at(reference.get("$ref").asString().substring(1));
            assertThat(operation.fields().stream().map(Field::name))
                    .containsExactlyInAnyOrderElementsOf(
                            schema.get("properties").propertyNames());
            String path = "/v1/" + operation.name();
            for (JsonNode example :
                    Contract.SPEC.get("paths").path(path).at("/post/requestBody/content/application~1json/examples")) {
                Contract.check(reference, example.get("value"));
                assertThat(api.post(path, example.get("value").toString()).ok().get("warnings"))
                        .isEmpty();
            }
        }
    }

    @Test
    void theSpecListsEveryFileOptionAndFormat() {
        JsonNode options = Contract.SPEC.at("/components/schemas/FileOptions/properties");

        assertThat(Arrays.stream(ReadOption.values()).map(ReadOption::publicName))
                .containsExactlyInAnyOrderElementsOf(options.propertyNames());
        assertThat(Names.ofAll(FileFormat.class))
                .allMatch(format -> options.at("/format/description").asString().contains("`" + format + "`"));
    }

    @Test
    void aGeneratedClientImportsSearchesAndRunsAJob(@TempDir Path folder) throws ApiException, IOException {
        var client = new ApiClient();
        client.updateBaseUri("http://127.0.0.1:" + api.port());
        var collections = new CollectionsApi(client);
        var jobs = new JobsApi(client);
        Path file = Files.writeString(folder.resolve("sets.csv"), "kind,x,y\na,0,0\nb,3,4\n");

        assertEquals(
                2,
                collections
                        .importFile("generated", file.toFile(), null, new FileOptions().group("kind"))
                        .getAdded());
        assertEquals(
                "b",
                new SearchApi(client)
                        .search(
                                "generated",
                                new SearchRequest()
                                        .method("wasserstein")
                                        .query(new Item().points(List.of(List.of(3.0, 3.0)))))
                        .getHits()
                        .get(0)
                        .getId());
        String id = jobs.submitJob(
                        new JobRequest()
                                .matrix(new MatrixRequest()
                                        .method("wasserstein")
                                        .rows(new ItemSet().collection("generated"))),
                        "generated")
                .getId();
        api.awaitJob("/v1/jobs/" + id, "succeeded");

        assertEquals(Job.StateEnum.SUCCEEDED, jobs.getJob(id).getState());
        assertEquals(
                List.of(List.of(0.0, 5.0), List.of(5.0, 0.0)),
                jobs.getJobResult(id).get("values"));
        assertEquals(
                List.of(List.of(3.0, 4.0)),
                collections.getItem("generated", "b").getPoints());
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
