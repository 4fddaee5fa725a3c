package io.graphkin.testing;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.graphkin.data.Content;
import io.graphkin.data.Graph;
import io.graphkin.data.Nodes;
import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.transport.SphereCoordinates;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.provider.Arguments;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The catalogue's methods, and items and parameters that suit each, for the laws that hold for all of them. */
public final class MethodSamples {
    /** Settings that lead down other paths of the code. A method gets those whose parameters it has. */
    private static final List<String> VARIATIONS = List.of(
            "'p':1",
            "'p':3",
            "'metric':'manhattan'",
            "'epsilon':0.5",
            "'epsilon':0.002",
            "'alpha':0.3",
            "'restarts':0",
            "'mass':0.6",
            "'rho':20",
            "'kernel':'energy'",
            "'kernel':'laplacian'",
            "'projections':7");

    private MethodSamples() {}

    public static Stream<JsonNode> catalogue() {
        return Api.shared().get("/v1/methods").ok().get("methods").valueStream();
    }

    /** The arguments name, params and description, for each method that needs no fitting and lists this entry. */
    public static Stream<Arguments> varied(String list, String entry) {
        return catalogue()
                .filter(method -> lists(method, list, entry)
                        && !method.get("needsFitting").asBoolean())
                .flatMap(method -> Stream.concat(
                                Stream.of(""), VARIATIONS.stream().filter(params -> accepts(method, params)))
                        .map(params ->
                                Arguments.of(method.get("name").asString(), params, Named.of("described", method))));
    }

    private static boolean accepts(JsonNode method, String params) {
        var schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(method.get("paramsSchema"));
        return schema.validate(JsonMapper.shared().readTree("{" + params.replace('\'', '"') + "}"))
                .isEmpty();
    }

    public static boolean lists(JsonNode method, String list, String entry) {
        return method.get(list)
                .valueStream()
                .anyMatch(listed -> listed.asString().equals(entry));
    }

    public static Content sample(JsonNode method, Random random, int size) {
        if (method.get("domain").asString().equals("molecules")) {
            return Samples.molecule(random, size);
        } else if (method.get("domain").asString().equals("named")) {
            Graph graph = Samples.graph(random, size);
            List<String> names =
                    IntStream.range(0, size).mapToObj(node -> "n" + node).toList();
            return new Graph(new Nodes(size, graph.nodes().labels(), null, names), graph.edges());
        }
        return method.at("/inputs/0").asString().equals("points")
                ? points(method, random, size)
                : Samples.graph(random, size);
    }

    public static PointSet points(JsonNode method, Random random, int size) {
        Matrix points = Samples.matrix(random, size, 3);
        return new PointSet(
                switch (method.get("domain").asString()) {
                    case "sphere" -> SphereCoordinates.DIRECTIONS.toUnitVectors(points);
                    case "circle" -> Samples.matrix(random, size, 1);
                    case "bins" ->
                        Matrix.identity(3)
                                .stackedAbove(Matrix.identity(3)
                                        .selectRows(random.ints(size, 0, 3).toArray()));
                    default -> points;
                });
    }
}
