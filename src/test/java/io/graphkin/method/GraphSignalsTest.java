package io.graphkin.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.format.json.Json;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.testing.SharedData;
import io.graphkin.transport.entropic.FixedSupportBarycenter;
import io.graphkin.transport.gromov.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Section 4 of the note on Simou (2022), as far as it needs no training. */
class GraphSignalsTest {
    private static final List<double[]> SIGNALS = List.of(new double[] {0.9, 0.1}, new double[] {0.2, 0.8});
    private static final String ON_PATH = "{'graph':{'edges':[[0,1],[1,2],[2,3],[3,4]]},'masses':%s}";

    private final Api api = Api.shared();

    private static Matrix diffusion(Item item, int steps) {
        CanonicalItem canonical = CanonicalItem.of(item, Execution.UNBOUNDED);
        return canonical.inCallerOrder(canonical
                .inCallerOrder(Structure.DIFFUSION.of(canonical, steps, Execution.UNBOUNDED))
                .transposed());
    }

    @Test
    void diffusionDistancesOnAPathAndWithAnIsolatedNode() {
        assertArrayEquals(
                new double[] {0, 2, 0},
                diffusion(Item.of(Samples.graph(3, 0, 1, 1, 2)), 1).row(0),
                1e-15);
        assertArrayEquals(
                new double[] {0, Math.sqrt(6), Math.sqrt(6)},
                diffusion(Item.of(Samples.graph(3, 0, 1)), 2).row(0),
                1e-15);
    }

    @Test
    void diffusionDistancesInTheKarateClub() {
        JsonNode graph = api.send("POST", "/v1/parse?filename=karate.mtx", SharedData.read("formats/karate.mtx"))
                .ok()
                .at("/items/0/graph");
        int[] ends = Arrays.stream(Api.matrix(graph.get("edges")).values())
                .mapToInt(node -> (int) node)
                .toArray();
        Matrix distances = diffusion(Item.of(Samples.graph(34, ends)), 1);
        assertArrayEquals(
                new double[] {1.8093363, 2.2903743, 5.7008771},
                new double[] {distances.get(0, 1), distances.get(0, 33), Vectors.maxAbs(distances.values())},
                1e-7);
    }

    /** The expected masses are those of POT's {@code barycenter_unbalanced}. */
    @Test
    void theWorkedBarycenters() {
        Matrix apart = Matrix.of(new double[] {0, 100}, new double[] {100, 0});
        assertArrayEquals(
                new double[] {0.46747978, 0.66869680},
                new FixedSupportBarycenter(0.5, 1, 1e-12, 1000)
                        .solve(apart, SIGNALS, new double[] {0.25, 0.75}, Execution.UNBOUNDED)
                        .masses(),
                1e-8);
        JsonNode answer = api.post("/v1/barycenter", """
                {'method':'graph-barycenter','params':{'epsilon':0.5,'rho':1},'weights':[1,3],'input':{'items':[
                 {'distances':[[0,1],[1,0]],'masses':[0.9,0.1]},{'distances':[[0,1],[1,0]],'masses':[0.2,0.8]}]}}""").ok();
        assertArrayEquals(new double[] {0.52351038, 0.69556822}, Api.numbers(answer.at("/barycenter/masses")), 1e-8);
    }

    @Test
    void signalsAtTheEndsOfALineMeetBetweenThemInTheCallersNumbering() {
        String squares = "{'distances':[[0,4,1,9,16],[4,0,1,1,4],[1,1,0,4,9],[9,1,4,0,1],[16,4,9,1,0]],'masses':%s}";
        JsonNode answer = api.post(
                        "/v1/barycenter",
                        "{'method':'graph-barycenter','params':{'epsilon':0.005},'weights':[3,1],'input':%s}"
                                .formatted(
                                        Api.items(squares.formatted("[1,0,0,0,0]"), squares.formatted("[0,0,0,0,1]"))))
                .ok();
        assertArrayEquals(new double[] {0, 0, 1, 0, 0}, Api.numbers(answer.at("/barycenter/masses")), 1e-4);
    }

    @Test
    void signalsMustLieOnOneGraph() {
        String other = ON_PATH.replace("[3,4]", "[0,4]").formatted("[1,1,1,1,1]");
        api.post(
                        "/v1/barycenter",
                        "{'method':'graph-barycenter','input':%s}"
                                .formatted(Api.items(ON_PATH.formatted("[1,0,0,0,0]"), other)))
                .isProblem(422, "unsuitable-item", "/input/items/1", "numbered graph");
    }

    @Seeded
    void theMeanOfTheFlowFollowsItsFormulaAndDuplicationChangesNothing(long seed) {
        Random random = Samples.random(seed);
        Matrix start = Samples.matrix(random, 1 + random.nextInt(5), 2);
        Matrix points = Samples.matrix(random, 8, 2);
        Direct method = Direct.of(
                "flowpool",
                "'steps':20,'fraction':0.1,'divergence':%s,'start':%s"
                        .formatted(seed % 2 == 0, Json.MAPPER.writeValueAsString(start)));
        double[] vector = method.embed(Direct.item(points));
        double[] expected = Samples.uniform(points).mean();
        Vectors.interpolate(expected, Samples.uniform(start).mean(), Math.pow(0.9, 20));

        assertArrayEquals(
                expected, Samples.uniform(new Matrix(start.rows(), 2, vector)).mean(), 1e-6);
        assertArrayEquals(vector, method.embed(Direct.item(points.stackedAbove(points))), 1e-5);
    }

    @Test
    void theFlowRestsOnItsTargetAndOnALineKeepsTheStartsRanks() {
        assertArrayEquals(
                new double[] {0, 0.4, 2},
                Direct.of("flowpool", "'start':[[0],[0.4],[2]]").embed(Direct.line(0, 0.4, 2)),
                1e-5);
        assertArrayEquals(
                new double[] {4, 9, 1},
                Direct.of("flowpool", "'start':[[0],[0.5],[-1]],'epsilon':0.01,'fraction':0.2")
                        .embed(Direct.line(9, 1, 4)),
                1e-5);
        assertArrayEquals(
                new double[] {14 / 3.0},
                Direct.of("flowpool", "'size':1,'fraction':1").embed(Direct.line(9, 1, 4)),
                1e-12);
    }

    @Test
    void kMeansMovesOnlyTheCentresThatAreNearestToSomething() {
        assertArrayEquals(
                new double[] {9.5, 1, -50},
                Direct.of("kmeans-pool", "'start':[[3],[0],[-50]]").embed(Direct.line(0, 2, 9, 10)),
                1e-14);
    }
}
