package io.graphkin.laws;

import static org.assertj.core.api.Assertions.assertThat;

import io.graphkin.data.PointSet;
import io.graphkin.testing.Api;
import io.graphkin.testing.Reply;
import io.graphkin.testing.Samples;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** A warning that a comparison gives also comes from every route that makes that comparison. */
class WarningLawsTest {
    private static final String MESH =
            "{'graph':{'edges':[[0,1],[0,2],[1,2],[1,3],[2,3]],'nodeFeatures':[[0,0,0],[1,0,0],[0,1,0],[1,1,%s]]}}";
    private static final AtomicInteger COLLECTIONS = new AtomicInteger();
    private static Api api;

    @BeforeAll
    static void start() {
        api = new Api("graphkin.jobs.tile-time=1ms");
    }

    @AfterAll
    static void stop() {
        api.close();
    }

    static Stream<Arguments> pairs() {
        return Stream.of(
                pair("sinkhorn-unbalanced", "", "[[0],[1]]", "[[100],[101]]", "raise rho"),
                pair("sinkhorn-unbalanced", "'p':1,'rho':0.1,'epsilon':0.5", "[[0],[1]]", "[[100],[101]]", "raise rho"),
                pair("sinkhorn", "", "[[0],[2],[1e6]]", "[[1],[3],[1e6]]", "params.epsilon"),
                pair("sinkhorn-divergence", "'p':1", "[[0],[2],[1e6]]", "[[1],[3],[1e6]]", "params.epsilon"),
                pair("wasserstein", "", "[[10,179],[11,178]]", "[[10,-179],[11,-178]]", "params.metric"),
                pair("sliced-wasserstein", "'p':1", "[[179,10]]", "[[-179,10]]", "params.metric"),
                pair("mmd", "", "[[0,0],[1,1]]", "[[0,0],[1e9,1]]", "rescale"),
                pair("circle-wasserstein", "", "[[0],[0.5]]", "[[10],[350]]", "params.period"),
                Arguments.of("gromov-wasserstein", "", MESH.formatted(0), MESH.formatted(5), "params.structure"),
                Arguments.of(
                        "entropic-gromov-wasserstein",
                        "'alpha':0.5",
                        MESH.formatted(0),
                        MESH.formatted(5),
                        "params.structure"));
    }

    private static Arguments pair(String method, String params, String a, String b, String warning) {
        return Arguments.of(method, params, "{'points':" + a + "}", "{'points':" + b + "}", warning);
    }

    private static String warnings(Reply reply) {
        return reply.ok().get("warnings").toString();
    }

    private static String store(String... items) {
        String path = "/v1/collections/c" + COLLECTIONS.incrementAndGet();
        api.post(path + "/items", Api.items(items)).ok();
        return path;
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void everyRouteGivesTheWarningOfAPair(String method, String params, String a, String b, String warning) {
        String named = "'method':'%s','params':{%s}".formatted(method, params);
        String matrix = "{%s,'rows':%s}".formatted(named, Api.items(a, b));
        String collection = store(a, b);
        String job = api.submit("{'matrix':" + matrix + "}");
        api.awaitJob(job, "succeeded");

        assertThat(warnings(api.compare(method, params, a, b))).contains(warning);
        assertThat(warnings(api.post("/v1/matrix", matrix))).contains(warning);
        assertThat(warnings(api.post("/v1/matrix", matrix))).as("cached").contains(warning);
        assertThat(warnings(api.get(job + "/result"))).contains(warning);
        assertThat(warnings(api.post(collection + "/search", "{%s,'query':%s}".formatted(named, a))))
                .contains(warning);
        assertThat(warnings(api.post(collection + "/duplicates", "{%s,'threshold':1e-6}".formatted(named))))
                .contains(warning);
    }

    @Test
    void aRerankedSearchGivesIt() {
        String collection = store("{'points':[[0],[1]]}", "{'points':[[100],[101]]}");
        api.awaitJob(
                api.post(collection + "/indexes", "{'name':'i','type':'slosh'}").header("Location"), "succeeded");

        assertThat(warnings(api.post(
                        collection + "/search",
                        "{'index':'i','method':'sinkhorn-unbalanced','query':{'points':[[0],[1]]}}")))
                .contains("raise rho");
    }

    @Test
    void aMatrixOfManyTilesGivesItOnceAsTheDirectAnswerDoes() {
        String[] items = IntStream.range(0, 24)
                .mapToObj(k -> "{'points':[[%d],[%d]]}".formatted(100 * k, 100 * k + 1))
                .toArray(String[]::new);
        String matrix = "{'method':'sinkhorn-unbalanced','rows':" + Api.items(items) + "}";
        String job = api.submit("{'matrix':" + matrix + "}");
        api.awaitJob(job, "succeeded");

        assertThat(api.bean(JdbcTemplate.class)
                        .queryForObject(
                                "SELECT COUNT(*) FROM job_parts WHERE job_id = ? AND part BETWEEN 0 AND 200000",
                                Integer.class,
                                job.substring(job.lastIndexOf('/') + 1)))
                .isGreaterThan(1);
        assertThat(warnings(api.get(job + "/result")))
                .containsOnlyOnce("raise rho")
                .isEqualTo(warnings(api.post("/v1/matrix", matrix)));
    }

    @Test
    void anItemThatBoundsSkipAcrossTheDateLineStillEarnsIt() {
        String collection = store("{'points':[[10,140]]}", "{'points':[[10,-179]]}");

        assertThat(warnings(api.post(
                        collection + "/search", "{'method':'wasserstein','k':1,'query':{'points':[[10,179]]}}")))
                .contains("date line");
    }

    @Test
    void followingTheAdviceEndsTheWarningAndOrdinaryInputHasNone() {
        String east = "{'points':[[10,179]]}";
        String cloud = Api.item(new PointSet(Samples.matrix(Samples.random(0), 30, 2)));
        String other = Api.item(new PointSet(Samples.matrix(Samples.random(1), 30, 2)));

        assertThat(Stream.of(
                                api.compare("wasserstein", "'metric':'great-circle'", east, "{'points':[[10,-179]]}"),
                                api.compare("wasserstein", "", east, "{'points':[[10,170]]}"),
                                api.compare(
                                        "circle-wasserstein",
                                        "'period':360",
                                        "{'points':[[10]]}",
                                        "{'points':[[350]]}"),
                                api.compare(
                                        "gromov-wasserstein",
                                        "'structure':'euclidean'",
                                        MESH.formatted(0),
                                        MESH.formatted(5)),
                                api.compare("sinkhorn", "", cloud, other),
                                api.compare("sinkhorn", "", "{'points':[[0],[1]]}", "{'points':[[0],[1]]}"))
                        .map(WarningLawsTest::warnings))
                .noneMatch(text -> text.contains("params."));
    }
}
