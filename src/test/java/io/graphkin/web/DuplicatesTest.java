package io.graphkin.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DuplicatesTest extends SearchFixture {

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
    void aSolverThatStopsShortIsOwnedUpTo() {
        add("rough", Stream.of(named("a", "{'points':[[0],[1],[5]]}"), named("b", "{'points':[[0.3],[4]]}")));

        JsonNode answer = api.post(
                        "/v1/collections/rough/duplicates",
                        "{'method':'sinkhorn','params':{'maxIterations':1,'epsilon':1},'threshold':100}")
                .ok();

        assertThat(answer.get("warnings").toString()).contains("did not converge");
    }
}
