package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Samples;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every search, exact or through an index. */
class SearchTest extends SearchFixture {

    @ParameterizedTest
    @ValueSource(strings = {"'method':'wasserstein'", "'method':'mean-pool'", "'index':'graph'", "'index':'bits'"})
    void aFilterPassesOnlyMatchingMetadata(String way) {
        String collection = "filtered" + Math.abs(way.hashCode());
        add(
                collection,
                IntStream.range(0, 40)
                        .mapToObj(x -> x == 0
                                ? point(0, 0, 0)
                                : "{'id':'%d','points':[[%1$d,0]],'target':'t','metadata':{'n':%1$d,'odd':%s,'tags':['t%d','all']}}"
                                        .formatted(x, x % 2 == 1, x % 3)));
        build(collection, "'name':'graph','type':'hnsw','method':'mean-pool'");
        build(collection, "'name':'bits','type':'slosh','method':'mean-pool'");
        Function<String, List<String>> passing =
                filter -> ids(collection, way + "," + ORIGIN + ",'k':3,'filter':{" + filter + "}");

        assertEquals(List.of("2", "4", "6"), passing.apply("'odd':false"));
        assertEquals(List.of("11", "17"), passing.apply("'odd':true,'tags':'t2','n':{'min':6,'max':17.0}"));
        assertEquals(List.of("7", "30"), passing.apply("'n':[30,7.0,'8']"));
        assertEquals(List.of(), passing.apply("'missing':1"));
        assertEquals(
                List.of("38", "39"),
                passing.apply("'n':" + IntStream.range(38, 100_000).boxed().toList()));
        search(api, collection, way + "," + ORIGIN + ",'filter':{'n':{'above':1}}")
                .isProblem(422, "invalid-request", "/filter/n", "min or max");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                exact  | ""
                sign   | 'type':'slosh','params':{'projections':4,'quantiles':1}
                stable | 'type':'slosh','method':'mean-pool','options':{'hash':'p-stable'}
                graph  | 'type':'hnsw','method':'mean-pool'
                """)
    void everyWriteIsSeenByTheNextSearchOnAnotherReplica(String name, String definition) {
        Random random = Samples.random(1);
        add(
                name,
                IntStream.range(0, 1300)
                        .mapToObj(index -> point(index, 5 + random.nextDouble(), 5 + random.nextDouble())));
        String way =
                definition.isEmpty() ? "'method':'wasserstein'" : "'index':'i','method':'wasserstein','candidates':300";
        if (!definition.isEmpty()) {
            build(name, "'name':'i'," + definition);
        }
        try (var other = new Api(database)) {
            Supplier<String> nearest = () -> search(other, name, way + ",'k':1,'query':{'points':[[5.25,5.25]]}")
                    .ok()
                    .at("/hits/0/id")
                    .asString();
            String first = nearest.get();
            add(name, Stream.of(point("new", 5.2501, 5.25)));
            assertEquals("new", nearest.get());
            add(name, Stream.of(point(3, 5.25, 5.25)));
            assertEquals("3", nearest.get());
            add(name, Stream.of(point(3, 5.9, 5.9)));
            api.send("DELETE", "/v1/collections/" + name + "/items/new", new byte[0]);
            assertEquals(first, nearest.get());
            api.send("DELETE", "/v1/collections/" + name, new byte[0]);
            add(name, Stream.of(point("alone", 0, 0)));
            assertEquals(
                    "alone",
                    search(other, name, "'method':'wasserstein'," + ORIGIN)
                            .ok()
                            .at("/hits/0/id")
                            .asString());
            assertThat(other.get("/v1/collections/" + name + "/indexes").ok().get("indexes"))
                    .isEmpty();
        }
    }

    @Test
    void oddCollectionsAndQueriesGetASensibleAnswerOrAClearError() {
        api.send("PUT", "/v1/collections/odd", new byte[0]);
        assertEquals(List.of(), ids("odd", "'method':'wasserstein'," + ORIGIN));
        api.post("/v1/collections/odd/indexes", "{'name':'i','type':'slosh'}")
                .isProblem(422, "invalid-request", "/collection", "add some first");
        add(
                "odd",
                Stream.of(
                        point("b", 1, 0),
                        point("a", 0, 1),
                        named("wide", "{'points':[[1,2,3]]}"),
                        named("far", "{'distances':[[0]]}")));
        build("odd", "'name':'i','type':'slosh'");
        for (String way : List.of(
                "'method':'wasserstein','k':99,",
                "'method':'mean-pool','k':99,",
                "'index':'i','method':'wasserstein','k':99,")) {
            assertEquals(List.of("a", "b"), ids("odd", way + ORIGIN));
            assertThat(search(api, "odd", way + ORIGIN).ok().get("warnings").toString())
                    .contains("2 stored items");
            search(api, "odd", way + "'query':{'points':[[1]]}")
                    .isProblem(422, "unsuitable-item", "/query", "dimension 1");
            search(api, "odd", way + "'query':{'distances':[[0]]}")
                    .isProblem(422, "unsuitable-item", "/query", "not distances");
        }
        search(api, "odd", "'index':'i','method':'wl-subtree','query':{'smiles':'C'}")
                .isProblem(422, "unsuitable-item", "/query", "index's items");
        search(api, "odd", "'method':'wasserstein'").isProblem(422, "invalid-request", "/query", "either");
        search(api, "none", "'method':'wasserstein'," + ORIGIN).isProblem(404, "not-found", "", "no collection");
        api.post("/v1/collections/odd/indexes", "{'name':'j','type':'minhash','options':{'bits':8}}")
                .isProblem(422, "invalid-request", "/options/bits", "tables");
        api.post("/v1/collections/odd/indexes", "{'name':'j','type':'hnsw','method':'wwl'}")
                .isProblem(422, "unsupported-operation", "/method", "mean-pool");
    }
}
