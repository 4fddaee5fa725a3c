package io.graphkin.hardcases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.testing.Api;
import io.graphkin.testing.Packing;
import io.graphkin.testing.Reply;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Requests of the kinds that newcomers send. */
class RequestCasesTest {
    private static final Api API = Api.shared();

    @BeforeAll
    static void fill() {
        String table = "id,smiles,class,date,lab\na,C,x,2023-12-31,p\nb,CC,y,2024-02-01,\nc,CCC,x,2024-11-30,q\n";
        API.send("POST", "/v1/collections/filtered/import?filename=t.csv&target=class", Packing.utf8(table))
                .ok();
        API.post(
                        "/v1/collections/filtered/items",
                        Api.items(
                                "{'id':'d','smiles':'N','metadata':{'site':{'city':'Oslo'},'runs':[{'n':1},{'n':2}],'a.b':1}}"))
                .ok();
    }

    private static JsonNode search(String filter) {
        return API.post(
                        "/v1/collections/filtered/search",
                        "{'method':'wl-subtree','query':{'smiles':'C'},'filter':" + filter + "}")
                .ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'lab':null}                                     | b d
            {'lab':{'not':null}}                             | a c
            {'lab':{'not':'p'}}                              | b c d
            {'lab':['q',null]}                               | b c d
            {'class':'x'}                                    | a c
            {'target':{'not':['x',null]}}                    | b
            {'date':{'min':'2024-01-01','max':'2024-06-30'}} | b
            {'site.city':'Oslo'}                             | d
            {'runs.n':{'min':2}}                             | d
            {'a.b':1.0}                                      | d
            """)
    void aFilterPassesWhatItSays(String filter, String ids) {
        JsonNode answer = search(filter);

        assertThat(answer.get("hits").findValuesAsString("id")).containsExactlyInAnyOrder(ids.split(" "));
        assertThat(answer.get("warnings")).isEmpty();
    }

    @Test
    void aKeyThatNoItemHasEarnsAWarningWhereverItIsUsed() {
        assertThat(search("{'lba':'p'}").get("warnings").toString()).contains("No item has the key 'lba'");
        assertThat(API.post("/v1/collections/filtered/duplicates", "{'filter':{'lba':null}}")
                        .text())
                .contains("'lba'");
        String job = API.submit(
                "{'search':{'collection':'filtered','method':'wl-subtree','query':{'smiles':'C'},'filter':{'lab':null}}}");
        API.awaitJob(job, "succeeded");
        assertEquals(2, API.get(job + "/result").ok().get("hits").size());
    }

    @Test
    void aListOfNumbersIsPointsOnALine() {
        assertEquals(1, API.value("wasserstein", "", "{'points':[0,1,3]}", "{'points':[[1],[2],[4]]}"), 1e-15);
    }

    @Test
    void edgesNumberedFromOneEarnAWarning() {
        String fromOne = "{'graph':{'edges':[[1,2],[2,3]]}}";
        String meant = "{'graph':{'edges':[[1,2],[2,3]],'nodeCount':4}}";

        assertThat(API.compare("wl-subtree", "", fromOne, meant)
                        .ok()
                        .get("warnings")
                        .toString())
                .contains("numbered from 1");
        assertThat(API.compare("wl-subtree", "", meant, meant).ok().get("warnings"))
                .isEmpty();
    }

    @Test
    void namedEdgesAreNumberedByTheirIdsOrAsTheyCome() {
        Function<String, Reply> stored = graph -> API.send(
                "PUT", "/v1/collections/named/items/g", Packing.utf8(("{'graph':{" + graph + "}}").replace('\'', '"')));
        Supplier<JsonNode> graph =
                () -> API.get("/v1/collections/named/items/g").ok().get("graph");

        stored.apply("'namedEdges':[['ann','bob'],['bob',7]]").ok();
        assertEquals(
                "[[0,1],[1,2]] [\"ann\",\"bob\",\"7\"]",
                graph.get().get("edges") + " " + graph.get().get("nodeIds"));
        stored.apply("'namedEdges':[['ann','bob']],'nodeIds':['cy','bob','ann'],'nodeLabels':['a','b','c']")
                .ok();
        assertEquals("[[2,1]] 3", graph.get().get("edges") + " " + graph.get().get("nodeCount"));
        stored.apply("'namedEdges':[['ann','bob']],'nodeIds':['ann']")
                .isProblem(422, "invalid-item", "/graph/namedEdges/0/1", "'bob'");
        stored.apply("'namedEdges':[['ann','bob']],'nodeLabels':['a','b']")
                .isProblem(422, "invalid-item", "/graph/nodeIds");
        stored.apply("'namedEdges':[],'edges':[]").isProblem(422, "invalid-item", "/graph/namedEdges");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            EMD                | ""                | wasserstein
            Weisfeiler_Lehman  | ""                | wl-subtree
            wl-subtree         | 'n_iter':2        | iterations
            sinkhorn           | 'reg':0.1         | epsilon
            sinkhorn           | 'numItermax':10   | maxIterations
            sliced-wasserstein | 'n_projections':5 | projections
            zebra              | ""                |
            wl-subtree         | 'colour':1        |
            """)
    void otherNamesLeadToOursAndNothingIsGuessed(String method, String params, String meant) {
        String detail = API.compare(method, params, "{'smiles':'C'}", "{'smiles':'C'}")
                .json()
                .get("detail")
                .asString();

        assertEquals(meant != null, detail.contains("Did you mean"), detail);
        assertThat(detail).contains(meant == null ? "Known:" : "Did you mean '" + meant + "'");
    }

    @Test
    void aJobIsNotAdvisedForWhatNoJobHasTheMemoryFor() {
        String large = "{'graph':{'edges':[],'nodeCount':20000}}";
        for (Reply reply : List.of(
                API.compare("fused-gromov-wasserstein", "", large, large),
                API.post(
                        "/v1/matrix",
                        "{'method':'fused-gromov-wasserstein','rows':" + Api.items(large, large) + "}"))) {
            reply.isProblem(413, "too-large", "", "memory");
            assertThat(reply.text()).doesNotContain("/v1/jobs");
        }
        String many = Api.items(Collections.nCopies(12_000, "{'points':[0]}").toArray(String[]::new));
        API.post("/v1/matrix", "{'method':'wasserstein','rows':" + many + "}")
                .isProblem(413, "too-large", "", "/v1/jobs");
    }
}
