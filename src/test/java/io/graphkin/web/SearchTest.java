package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.graphkin.data.PointSet;
import io.graphkin.engine.search.IndexShelf;
import io.graphkin.engine.search.Segments;
import io.graphkin.math.Matrix;
import io.graphkin.testing.Api;
import io.graphkin.testing.Databases;
import io.graphkin.testing.Reply;
import io.graphkin.testing.Samples;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SearchTest {
    @Nested
    class OnH2 extends Cases {
        OnH2() {
            super(Databases.h2());
        }
    }

    @Nested
    class OnPostgres extends Cases {
        OnPostgres() {
            super(Databases.postgres());
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Cases {
        private static final String ORIGIN = "'query':{'points':[[0,0]]}";

        private final List<String> database;
        private final Api api;

        Cases(List<String> database) {
            this.database = database;
            api = new Api(database);
        }

        @AfterAll
        void stop() {
            api.close();
        }

        private static String named(Object id, String item) {
            return "{'id':'" + id + "'," + item.substring(1);
        }

        private static String point(Object id, double x, double y) {
            return named(id, "{'points':[[" + x + "," + y + "]]}");
        }

        private void add(String collection, Stream<String> items) {
            api.post("/v1/collections/" + collection + "/items", Api.items(items.toArray(String[]::new)))
                    .ok();
        }

        private Reply search(Api service, String collection, String fields) {
            return service.post("/v1/collections/" + collection + "/search", "{" + fields + "}");
        }

        private List<String> ids(String collection, String fields) {
            return search(api, collection, fields).ok().get("hits").findValuesAsString("id");
        }

        private void build(String collection, String fields) {
            Reply reply = api.post("/v1/collections/" + collection + "/indexes", "{" + fields + "}");
            assertEquals(202, reply.status(), reply::text);
            api.awaitJob(reply.header("Location"), "succeeded");
        }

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
            JsonNode best = search(api, collection, naming + "'k':15,'queries':" + queries)
                    .ok();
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
                        .map(hit -> hit.get("id").asString() + "="
                                + hit.get("value").asDouble())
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
            String way = definition.isEmpty()
                    ? "'method':'wasserstein'"
                    : "'index':'i','method':'wasserstein','candidates':300";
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
                assertThat(other.get("/v1/collections/" + name + "/indexes")
                                .ok()
                                .get("indexes"))
                        .isEmpty();
            }
        }

        @ParameterizedTest
        @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                points | 'type':'slosh'
                points | 'type':'slosh','options':{'hash':'p-stable'}
                points | 'type':'slosh','options':{'reference':'k-means'}
                points | 'type':'slosh','options':{'reference':'data'}
                points | 'type':'slosh','options':{'reference':'uniform'}
                points | 'type':'slosh','options':{'reference':'normal'}
                points | 'type':'hnsw','method':'sliced-wasserstein-embedding'
                graphs | 'type':'minhash'
                """)
        void anIndexFindsNearlyAllTheTrueNeighbours(String kind, String definition) {
            Random random = Samples.random(2);
            Supplier<String> item = () -> kind.equals("points")
                    ? Api.item(new PointSet(Samples.matrix(random, 6, 2)))
                    : "{'smiles':'C"
                            + random.ints(9, 0, 5)
                                    .mapToObj(List.of("C", "N", "O", "C(F)", "C(=O)")::get)
                                    .collect(Collectors.joining())
                            + "'}";
            String collection = "recall" + Math.abs(definition.hashCode());
            add(collection, IntStream.range(0, 1200).mapToObj(index -> named(index, item.get())));
            String params =
                    kind.equals("points") ? "'params':{'projections':8,'quantiles':6}" : "'params':{'hashes':64}";
            build(collection, "'name':'i'," + params + "," + definition);
            String queries =
                    "'queries':" + Api.items(Stream.generate(item).limit(20).toArray(String[]::new));
            JsonNode found = search(
                            api,
                            collection,
                            "'index':'i'," + (kind.equals("graphs") ? "'candidates':300," : "") + queries)
                    .ok();
            JsonNode truth = search(
                            api,
                            collection,
                            "'method':'" + found.get("method").asString() + "'," + params + "," + queries)
                    .ok();
            double sign = kind.equals("graphs") ? -1 : 1;
            long shared = IntStream.range(0, 20)
                    .mapToLong(query -> found.at("/results/" + query + "/hits")
                            .valueStream()
                            .mapToDouble(hit -> sign * hit.get("value").asDouble())
                            .filter(value -> value
                                    < sign
                                                    * truth.at("/results/" + query + "/hits/9/value")
                                                            .asDouble()
                                            + 1e-12)
                            .count())
                    .sum();

            assertFalse(found.get("exact").asBoolean());
            assertThat(shared).isGreaterThanOrEqualTo(185);
            String own = "'index':'i','rerank':false,'query':{'ref':{'collection':'" + collection + "','id':'1100'}}";
            assertEquals(
                    0, search(api, collection, own).ok().at("/hits/0/value").asDouble());
        }

        @Test
        void aGraphThatHasFallenBehindIsRebuiltByAJobOfItsOwn() {
            add("growing", IntStream.range(0, 50).mapToObj(x -> point(x, x + 100, 0)));
            build("growing", "'name':'i','type':'hnsw','method':'mean-pool'");
            add("growing", IntStream.range(50, 90).mapToObj(x -> point(x, x - 50, 0)));
            LongSupplier linked = () -> api.bean(IndexShelf.class)
                    .summary(api.bean(Segments.class).version("growing").id(), "i")
                    .linked();
            long before = linked.getAsLong();

            assertEquals(List.of("50", "51"), ids("growing", "'index':'i','k':2," + ORIGIN));
            Api.eventually(() -> linked.getAsLong() > before);
            assertEquals(List.of("50", "51"), ids("growing", "'index':'i','k':2," + ORIGIN));
        }

        @Test
        void anIndexOutlivesItsModelAndIsListedAndDeleted() {
            add("modelled", IntStream.range(0, 9).mapToObj(x -> point(x, x, 0)));
            api.awaitJob(
                    api.submit(
                            "{'fit':{'name':'gone','method':'linear-wasserstein','input':{'collection':'modelled'}}}"),
                    "succeeded");
            build("modelled", "'name':'i','type':'hnsw','model':'gone'");
            api.send("DELETE", "/v1/models/gone", new byte[0]);
            String path = "/v1/collections/modelled/indexes";

            assertEquals(List.of("0", "1"), ids("modelled", "'index':'i','k':2," + ORIGIN));
            assertEquals("ready", api.get(path).ok().at("/indexes/0/state").asString());
            assertEquals(
                    16, api.get(path + "/i").ok().at("/options/connections").asInt());
            api.post(path, "{'name':'i','type':'slosh'}").isProblem(409, "conflict", "", "already");
            assertEquals(204, api.send("DELETE", path + "/i", new byte[0]).status());
            search(api, "modelled", "'index':'i'," + ORIGIN).isProblem(404, "not-found", "", "no index");
        }

        @Test
        void anIndexThatIsBuildingOrHasFailedSaysSo() {
            add("slow", IntStream.range(0, 40).mapToObj(x -> point(x, x, 0)));
            String job = api.post(
                            "/v1/collections/slow/indexes",
                            "{'name':'i','type':'hnsw','method':'flowpool','params':{'steps':1000000}}")
                    .header("Location");
            search(api, "slow", "'index':'i'," + ORIGIN).isProblem(409, "conflict", "/index", "still being built", job);
            api.send("DELETE", job, new byte[0]).ok();
            search(api, "slow", "'index':'i'," + ORIGIN).isProblem(409, "conflict", "/index", "could not be built");
            build("slow", "'name':'i','type':'hnsw','method':'mean-pool'");
            assertEquals(List.of("0"), ids("slow", "'index':'i','k':1," + ORIGIN));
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

        @Test
        void duplicatesAreGroupedByHashOrByChainsOfNearItems() {
            add(
                    "twins",
                    Stream.of(
                            point("a", 0, 0),
                            point("b", 0, 0),
                            point("c", 0, 0.4),
                            point("d", 0, 0.8),
                            point("e", 5, 5),
                            named("m", "{'smiles':'OCC'}"),
                            named("n", "{'smiles':'CCO'}")));
            build("twins", "'name':'i','type':'hnsw','method':'mean-pool'");
            Function<String, String> groups = fields -> api.post("/v1/collections/twins/duplicates", "{" + fields + "}")
                    .ok()
                    .get("groups")
                    .toString()
                    .replace("\"", "");

            assertEquals("[[a,b],[m,n]]", groups.apply(""));
            assertEquals("[[a,b,c,d],[m,n]]", groups.apply("'method':'wasserstein','threshold':0.5"));
            assertEquals("[[a,b,c,d],[m,n]]", groups.apply("'index':'i','threshold':0.5"));
            String job = api.submit("{'duplicates':{'collection':'twins','method':'wl-subtree','threshold':0.9}}");
            api.awaitJob(job, "succeeded");
            assertThat(api.get(job + "/result").ok().get("warnings").toString())
                    .contains("5 items were compared by hash only");
            api.post("/v1/collections/twins/duplicates", "{'method':'wwl'}")
                    .isProblem(422, "invalid-request", "/threshold");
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
}
