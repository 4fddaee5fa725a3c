package io.graphkin.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.testing.Api;
import io.graphkin.testing.Samples;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ExactSearchTest extends SearchFixture {

    /** Points on a small grid, and small graphs, tie often. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                points | wasserstein              | ""
                points | wasserstein              | 'p':1,'metric':'manhattan'
                points | fused-gromov-wasserstein | ""
                points | subset-wasserstein       | ""
                points | fspool                   | ""
                graphs | wl-subtree               | ""
                graphs | wwl                      | ""
                graphs | gromov-wasserstein       | ""
                graphs | fused-gromov-wasserstein | 'structure':'adjacency'
                """)
    void exactSearchEqualsAFullScanTiesIncluded(String kind, String method, String params) {
        Random random = Samples.random(method.length());
        Supplier<String> item = () -> {
            int size = 1 + random.nextInt(5);
            return Api.item(
                    kind.equals("graphs")
                            ? Samples.graph(random, size)
                            : new PointSet(new Matrix(
                                    size,
                                    2,
                                    random.ints(2L * size, 0, 4)
                                            .asDoubleStream()
                                            .toArray())));
        };
        String collection = "scan-" + Math.abs((kind + method + params).hashCode());
        add(collection, IntStream.range(0, 1100).mapToObj(index -> named(index, item.get())));
        String queries = Api.items(Stream.generate(item).limit(5).toArray(String[]::new));
        String naming = "'method':'%s','params':{%s},".formatted(method, params);
        Matrix scan = Api.matrix(api.post(
                        "/v1/matrix",
                        "{%s'rows':%s,'columns':{'collection':'%s'}}".formatted(naming, queries, collection))
                .ok()
                .get("values"));
        JsonNode best =
                search(api, collection, naming + "'k':15,'queries':" + queries).ok();
        double sign = best.get("kind").asString().equals("similarity") ? -1 : 1;
        double threshold = best.at("/results/0/hits/14/value").asDouble();
        JsonNode within = search(api, collection, naming + "'threshold':" + threshold + ",'queries':" + queries)
                .ok();

        assertTrue(best.get("exact").asBoolean());
        assertEquals(5500, best.get("solved").asLong() + best.get("skipped").asLong());
        assertEquals(
                method.contains("w") && !method.contains("sub"),
                best.get("skipped").asLong() > 2750,
                best.get("skipped")::toString);
        for (int query = 0; query < 5; query++) {
            double[] values = scan.row(query);
            List<Integer> ranked = IntStream.range(0, values.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble((Integer index) -> sign * values[index] + 0.0)
                            .thenComparing(String::valueOf))
                    .toList();
            Function<JsonNode, List<String>> found = hits -> hits.valueStream()
                    .map(hit ->
                            hit.get("id").asString() + "=" + hit.get("value").asDouble())
                    .toList();
            assertEquals(
                    ranked.stream()
                            .limit(15)
                            .map(index -> index + "=" + values[index])
                            .toList(),
                    found.apply(best.at("/results/" + query + "/hits")));
            assertEquals(
                    ranked.stream()
                            .filter(index -> sign * values[index] <= sign * threshold)
                            .map(index -> index + "=" + values[index])
                            .toList(),
                    found.apply(within.at("/results/" + query + "/hits")));
        }
    }

    @Test
    void aCollectionLargerThanTheCacheAndTheMemoryIsSearchedInWaves() {
        Random random = Samples.random(3);
        add(
                "waves",
                IntStream.range(0, 3000)
                        .mapToObj(index -> named(index, Api.item(new PointSet(Samples.matrix(random, 40, 2))))));
        String fields = "'method':'sliced-wasserstein','query':{'ref':{'collection':'waves','id':'2500'}}";
        try (var small = new Api(database, "graphkin.cache.search-size=1MB", "graphkin.limits.memory=24MB")) {
            assertEquals(
                    search(api, "waves", fields).ok(),
                    search(small, "waves", fields).ok());
        }
    }
}
