package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.graphkin.data.PointSet;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.index.IndexRepository;
import io.graphkin.testing.Api;
import io.graphkin.testing.Samples;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class IndexesTest extends SearchFixture {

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
        String params = kind.equals("points") ? "'params':{'projections':8,'quantiles':6}" : "'params':{'hashes':64}";
        build(collection, "'name':'i'," + params + "," + definition);
        String queries =
                "'queries':" + Api.items(Stream.generate(item).limit(20).toArray(String[]::new));
        JsonNode found = search(
                        api, collection, "'index':'i'," + (kind.equals("graphs") ? "'candidates':300," : "") + queries)
                .ok();
        JsonNode truth = search(
                        api, collection, "'method':'" + found.get("method").asString() + "'," + params + "," + queries)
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
        assertEquals(0, search(api, collection, own).ok().at("/hits/0/value").asDouble());
    }

    @Test
    void aGraphThatHasFallenBehindIsRebuiltByAJobOfItsOwn() {
        add("growing", IntStream.range(0, 50).mapToObj(x -> point(x, x + 100, 0)));
        build("growing", "'name':'i','type':'hnsw','method':'mean-pool'");
        add("growing", IntStream.range(50, 90).mapToObj(x -> point(x, x - 50, 0)));
        LongSupplier linked = () -> api.bean(IndexRepository.class)
                .summary(api.bean(SegmentRepository.class).version("growing").id(), "i")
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
                api.submit("{'fit':{'name':'gone','method':'linear-wasserstein','input':{'collection':'modelled'}}}"),
                "succeeded");
        build("modelled", "'name':'i','type':'hnsw','model':'gone'");
        api.send("DELETE", "/v1/models/gone", new byte[0]);
        String path = "/v1/collections/modelled/indexes";

        assertEquals(List.of("0", "1"), ids("modelled", "'index':'i','k':2," + ORIGIN));
        assertEquals("ready", api.get(path).ok().at("/indexes/0/state").asString());
        assertEquals(16, api.get(path + "/i").ok().at("/options/connections").asInt());
        api.post(path, "{'name':'i','type':'slosh'}").isProblem(409, "conflict", "", "already");
        assertEquals(204, api.send("DELETE", path + "/i", new byte[0]).status());
        search(api, "modelled", "'index':'i'," + ORIGIN).isProblem(404, "not-found", "", "no index");
    }

    @Test
    void anIdempotencyKeyDoesNotCarryOverToAnotherCollection() {
        String definition = "{'name':'i','type':'hnsw','method':'mean-pool'}";
        add("keyed", IntStream.range(0, 4).mapToObj(x -> point(x, x, 0)));
        add("other", IntStream.range(0, 4).mapToObj(x -> point(x, x, 0)));
        api.post("/v1/collections/keyed/indexes", definition, "Idempotency-Key", "one-index")
                .ok();

        api.post("/v1/collections/other/indexes", definition, "Idempotency-Key", "one-index")
                .isProblem(409, "conflict", "", "different request");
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
}
