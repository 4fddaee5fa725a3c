package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Item;
import io.graphkin.kernel.wl.Relabelling;
import io.graphkin.math.Vectors;
import io.graphkin.support.Names;
import io.graphkin.testing.Api;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Parts of the papers, against values from independent implementations and from their definitions. */
class PaperSystemsTest {
    private static final String HEXAGON = "{'graph':{'edges':[[0,1],[1,2],[2,3],[3,4],[4,5],[5,0]]}}";

    private final Api api = Api.shared();

    private static String path(String features) {
        return "{'graph':{'edges':[[0,1],[1,2],[2,3]],'nodeFeatures':" + features + "}}";
    }

    private static String edges(int count, IntFunction<String> edge) {
        return "{'graph':{'edges':" + IntStream.range(0, count).mapToObj(edge).toList() + "}}";
    }

    private String fitLinearFgw(String params, String... items) {
        String name = "fgw-" + UUID.randomUUID();
        api.awaitJob(
                api.submit("{'fit':{'name':'%s','method':'linear-fgw','params':{%s},'input':%s}}"
                        .formatted(name, params, Api.items(items))),
                "succeeded");
        return "@" + name;
    }

    /** One reference node of four moves by 6, under the weight 1/2: the root of 4.5. The entropy blurs the plan a little. */
    @Test
    void linearFgwTransportsAlongCouplings() {
        String reference = path("[[-1],[-1],[1],[1]]");
        String a = path("[[-3],[-3],[-3],[3]]");
        String b = path("[[-3],[-3],[3],[3]]");

        assertEquals(2.12, api.value(fitLinearFgw("", reference), "", a, b), 0.06);
        assertEquals(2 * 2.12, api.value(fitLinearFgw("'weighted':false", reference), "", a, b), 0.3);
    }

    /** Ten times the features, unscaled, are ten times as far apart. */
    @Test
    void linearFgwCanLeaveTheFeaturesAsTheyAre() {
        String model = fitLinearFgw("'standardize':false", path("[[-10],[-10],[10],[10]]"));

        assertEquals(
                10 * Math.sqrt(4.5),
                api.value(model, "", path("[[-30],[-30],[-30],[30]]"), path("[[-30],[-30],[30],[30]]")),
                0.6);
    }

    @Test
    void linearFgwBreaksTheSymmetriesOfRegularGraphs() {
        JsonNode average = api.post(
                        "/v1/barycenter", "{'method':'linear-fgw','input':%s}".formatted(Api.items(HEXAGON, HEXAGON)))
                .ok()
                .at("/barycenter/graph");
        IntFunction<String> chain = k -> "[%d,%d]".formatted(k, k + 1);
        IntFunction<String> spoke = k -> "[0,%d]".formatted(k + 1);

        assertArrayEquals(
                Vectors.filled(6, 1),
                Arrays.stream(Api.numbers(average.get("edgeWeights")))
                        .filter(weight -> weight > 1e-3)
                        .toArray(),
                1e-3);
        // A star shares at most two of a path's five edges, so 12 of the 36 entries differ.
        assertEquals(
                Math.sqrt(12.0 / 36),
                api.value(
                        fitLinearFgw("'alpha':1", edges(4, chain), HEXAGON, edges(6, spoke)),
                        "",
                        edges(5, chain),
                        edges(5, spoke)),
                0.01);
    }

    /** The expected masses are those of POT's {@code barycenter_unbalanced}. */
    @Test
    void anUnbalancedBarycenterIsPots() {
        JsonNode answer = api.post("/v1/barycenter", """
                {'method':'graph-barycenter','params':{'epsilon':0.1,'rho':0.3},'weights':[1,3],'input':{'items':[
                {'points':[0,1],'masses':[0.9,0.1]},{'points':[0,1],'masses':[0.1,0.9]}]}}""").ok();

        assertArrayEquals(new double[] {0.3167, 0.6920}, Api.numbers(answer.at("/barycenter/masses")), 1e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sliced-gromov-wasserstein | 'slicing':'distributional'                     | false
            sliced-gromov-wasserstein | 'slicing':'energy'                             | false
            sliced-gromov-wasserstein | 'slicing':'importance-weighted'                | false
            sliced-wasserstein        | 'controlVariate':'lower','coefficient':'paper' | false
            sliced-gromov-wasserstein | 'slicing':'energy','temperature':2000          | true
            sliced-wasserstein        | 'controlVariate':'upper','coefficient':'unbiased' | true
            """)
    void twoStandardErrorsCoverTheMeanOverSeedsOrThereIsNoFigure(String method, String params, boolean given) {
        Random random = Samples.random(0);
        Item a = Direct.item(Samples.matrix(random, 30, 3));
        Item b = Direct.moved(Direct.item(Samples.matrix(random, 30, 3)), point ->
                new double[] {3 * point[0] + 5, point[1], point[2]});
        List<Comparison> runs = IntStream.range(0, given ? 60 : 3)
                .mapToObj(seed -> Direct.of(method, params + ",'seed':" + seed).compare(a, b))
                .toList();
        double mean = runs.stream().mapToDouble(Comparison::cost).average().orElseThrow();

        assertThat(runs).allMatch(run -> (run.remarks().standardError() != null) == given);
        assertThat(runs.stream()
                        .filter(run -> given
                                && Math.abs(run.cost() - mean)
                                        > 2 * run.remarks().standardError()))
                .hasSizeLessThan(9);
    }

    /** Over all directions, a shift by v costs {@code |v|^2 / d}, and the control explains all of it. */
    @Test
    void theUnbiasedCoefficientIsExactForAShift() {
        Item a = Direct.item(Samples.matrix(Samples.random(0), 20, 3));
        Item b = Direct.moved(a, point -> new double[] {point[0] + 3, point[1], point[2]});

        assertEquals(
                3,
                Direct.of("sliced-wasserstein", "'projections':10,'controlVariate':'lower','coefficient':'unbiased'")
                        .cost(a, b),
                1e-12);
    }

    @Seeded
    void extendedWlWithABaseThatCountsLabelsIsItsDefault(long seed) {
        Random random = Samples.random(seed);
        Item a = Item.of(Samples.graph(random, 7));
        Item b = Item.of(Samples.graph(random, 6));
        String params = "'normalize':false,'relabelling':'" + Names.of(Relabelling.values()[(int) seed % 4]) + "'";

        assertEquals(
                Direct.of("extended-wl", params).value(a, b),
                Direct.of("extended-wl", params + ",'base':{'method':'vertex-histogram','params':{'normalize':false}}")
                        .value(a, b));
    }

    /** With fields that cannot overflow, packing merges no labels. */
    @Test
    void theShortenedCodeWithEdgeLabelsIsTheWholeCode() {
        String params = "'edgeLabels':true,'iterations':2,'normalize':false";
        String packed = params + ",'alphabet':['C','O'],'edgeAlphabet':['-','='],'fieldBits':12";

        assertEquals(
                api.value("hadamard-code", params, "{'smiles':'CC=CO'}", "{'smiles':'CCC=O'}"),
                api.value("shortened-hadamard-code", packed, "{'smiles':'CC=CO'}", "{'smiles':'CCC=O'}"));
        api.compare("shortened-hadamard-code", packed, "{'smiles':'C#C'}", "{'smiles':'C'}")
                .isProblem(422, "unsuitable-item", "/a", "'#' is not in the edgeAlphabet");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rgm                     | {'smiles':'CF'}    | params.labels
            pyramid-match           | {'smiles':'CF'}    | params.labels
            rgm                     | {'points':[0,50]}  | params.scale
            shortened-hadamard-code | {'smiles':'CF'}    | params.alphabet
            """)
    void aPoorDefaultNamesTheSettingToUse(String method, String item, String setting) {
        assertThat(api.compare(method, "", item, item).ok().get("warnings").toString())
                .contains(setting);
    }
}
