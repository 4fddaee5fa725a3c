package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Item;
import io.graphkin.format.json.Json;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.subset.Registration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Section 4 of the note on Tran et al. (2025). */
class TreeSlicedTest {
    private static final String AXES = "'lines':2,'roots':[[0,0]],'directions':[[1,0],[0,1]],";

    private static Direct sliced(String params) {
        return Direct.of("tree-sliced-wasserstein", params);
    }

    private static Item point(double... coordinates) {
        return Direct.item(Matrix.of(coordinates));
    }

    private static String json(Matrix matrix) {
        return Json.MAPPER.writeValueAsString(matrix);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'delta':1                                    | 2.4926527
            'delta':1,'p':2                              | 1.4443177
            'variant':'tsw-sl'                           | 1.5
            'delta':1,'variant':'spatial'                | 11.7611402
            'delta':1,'variant':'circular','radius':0.5  | 1.5274393
            'delta':1,'variant':'circular-r0'            | 2.4972449
            """)
    void theWorkedValues(String params, double value) {
        assertEquals(value, sliced(AXES + params).value(point(1, 0), point(0, 2)), 1e-7);
    }

    @Test
    void theWorkedValuesOnTheSphereAndOnOneRay() {
        Direct spherical = Direct.of(
                "spherical-tree-sliced-wasserstein",
                "'delta':1,'lines':2,'roots':[[0,0,1]],'directions':[[1,0,0],[0,1,0]]");
        assertEquals(1.6319, spherical.value(point(0.6, 0, 0.8), point(0, 1, 0)), 1e-4);
        assertEquals(1, sliced("'variant':'circular-r0','lines':1,'spread':0").value(point(3, 0), point(0, 4)), 1e-14);
    }

    @Seeded
    void oneTreeGivesTheExactTransportCostOnThatTree(long seed) {
        Random random = Samples.random(seed);
        Cloud[] clouds = {Samples.cloud(random, 5, 2), Samples.cloud(random, 4, 2)};
        // Entry 2i + k is point i on axis k, where its distance from that axis is its other coordinate.
        double[][] masses = new double[2][];
        for (int side = 0; side < 2; side++) {
            Cloud cloud = clouds[side];
            masses[side] = IntStream.range(0, 2 * cloud.size())
                    .mapToDouble(entry -> {
                        double[] point = cloud.point(entry / 2);
                        return cloud.masses()[entry / 2]
                                / (1 + Math.exp(3 * (Math.abs(point[1 - entry % 2]) - Math.abs(point[entry % 2]))));
                    })
                    .toArray();
        }
        Matrix costs = Matrix.zeros(10, 8);
        Arrays.setAll(costs.values(), flat -> {
            double x = clouds[0].point(flat / 8 / 2)[flat / 8 % 2];
            double y = clouds[1].point(flat % 8 / 2)[flat % 2];
            return flat / 8 % 2 == flat % 2 ? Math.abs(x - y) : Math.abs(x) + Math.abs(y);
        });
        double exact = ExactSolver.UNLIMITED
                .solve(new Problem(new StoredCosts(costs), masses[0], masses[1]), Execution.UNBOUNDED)
                .cost();
        assertEquals(exact, sliced(AXES + "'delta':3").cost(Direct.item(clouds[0]), Direct.item(clouds[1])), 1e-9);
    }

    @Seeded
    void everyVariantIsAMetricOnSharedTrees(long seed) {
        Random random = Samples.random(seed);
        List<Item> items = Stream.generate(() ->
                        Direct.moved(Direct.item(Samples.cloud(random, 1 + random.nextInt(9), 3)), Vectors::normalized))
                .limit(3)
                .toList();
        String common = "'trees':4,'p':" + (1 + seed % 2) + ",'variant':";
        Stream.concat(
                        Stream.of(
                                        "'db-tsw','lines':3,'orthogonal':true",
                                        "'tsw-sl'",
                                        "'spatial'",
                                        "'spatial','monomials':true",
                                        "'circular'",
                                        "'circular-r0'")
                                .map(variant -> sliced(common + variant)),
                        Stream.of("'plain'", "'spatial'")
                                .map(variant -> Direct.of("spherical-tree-sliced-wasserstein", common + variant)))
                .forEach(method -> {
                    double direct = method.value(items.get(0), items.get(1));
                    assertEquals(0, method.value(items.get(0), items.get(0)), 0);
                    assertEquals(direct, method.value(items.get(1), items.get(0)), 1e-13);
                    assertThat(direct)
                            .isPositive()
                            .isLessThanOrEqualTo(method.value(items.get(0), items.get(2))
                                    + method.value(items.get(2), items.get(1))
                                    + 1e-13);
                });
    }

    @Seeded
    void theLimitsAreTheSimplerMethods(long seed) {
        Random random = Samples.random(seed);
        Item a = Direct.item(Samples.cloud(random, 8, 3));
        Item b = Direct.item(Samples.cloud(random, 6, 3));
        String directions = "'directions':" + json(Samples.matrix(random, 12, 3));
        assertEquals(
                sliced("").cost(a, b), sliced("'variant':'spatial','gamma':0").cost(a, b), 0);
        assertEquals(
                Direct.of("sliced-wasserstein", "'p':1," + directions).cost(a, b),
                sliced("'delta':0," + directions).cost(a, b),
                1e-12);
    }

    @Seeded
    void turningAndShiftingPointsAndTreesTogetherChangesNothing(long seed) {
        Random random = Samples.random(seed);
        Matrix turn = Samples.rotation(random, 3);
        var motion = new Registration.Affine(turn, new double[] {5, -2, 1});
        Matrix a = Samples.matrix(random, 8, 3);
        Matrix b = Samples.matrix(random, 6, 3);
        Matrix roots = Samples.matrix(random, 2, 3);
        Matrix lines = Samples.matrix(random, 8, 3);
        String variant = seed % 2 == 0 ? "'variant':'circular'," : "";
        assertEquals(
                sliced(variant + "'roots':" + json(roots) + ",'directions':" + json(lines))
                        .cost(Direct.item(a), Direct.item(b)),
                sliced(variant + "'roots':" + json(motion.apply(roots, Execution.UNBOUNDED)) + ",'directions':"
                                + json(lines.sparseTimes(turn.transposed())))
                        .cost(
                                Direct.item(motion.apply(a, Execution.UNBOUNDED)),
                                Direct.item(motion.apply(b, Execution.UNBOUNDED))),
                1e-10);
    }

    @Test
    void coincidingPointsArePulledAlike() {
        Matrix gradient = sliced("'p':3")
                .compare(
                        Direct.item(Matrix.of(new double[] {1, 2}, new double[] {1, 2})), point(0, 1), Include.GRADIENT)
                .details()
                .gradient()
                .a();
        Matrix alone = sliced("'p':3")
                .compare(point(1, 2), point(0, 1), Include.GRADIENT)
                .details()
                .gradient()
                .a();
        assertArrayEquals(Vectors.scaled(alone.stackedAbove(alone).values(), 0.5), gradient.values(), 1e-12);
    }
}
