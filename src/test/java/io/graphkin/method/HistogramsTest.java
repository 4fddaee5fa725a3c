package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.data.ShortestPaths;
import io.graphkin.format.json.Json;
import io.graphkin.math.Matrix;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Problem;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.exact.ExactSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Section 4 of the note on Yamada et al. (2024). */
class HistogramsTest {
    private static final Item A = Direct.item(Matrix.of(new double[] {0.4, 0.3, 0.2, 0.1}));
    private static final Item B = Direct.item(Matrix.of(new double[] {0.1, 0.2, 0.3, 0.4}));
    private static final Item RAMP = Direct.item(Matrix.of(new double[] {1, 2, 3, 4}));
    private static final String ROW = "'histogram':{'method':'mean-pool'}";
    private static final String CLUSTERS = ",'tree':[[0,1,0.5],[0,2,0.5],[1,3,0.5],[1,4,0.5],[2,5,0.5],[2,6,0.5]]";

    private static Item onNodes(double[] masses) {
        return Direct.item(
                new Matrix(
                        masses.length,
                        1,
                        IntStream.range(0, masses.length).asDoubleStream().toArray()),
                masses);
    }

    @Test
    void theWorkedDistances() {
        assertEquals(0.4, Direct.of("total-variation", ROW).value(A, B), 1e-15);
        assertEquals(
                0.4,
                Direct.of("tree-wasserstein", ROW + ",'tree':[[0,1,0.5],[0,2,0.5],[0,3,0.5],[0,4,0.5]]")
                        .value(A, B),
                1e-15);
        assertEquals(0.912870, Direct.of("tree-jeffrey", ROW).value(A, B), 1e-6);
        assertEquals(0.8, Direct.of("tree-wasserstein", ROW + CLUSTERS).value(A, B), 1e-15);
        assertEquals(0.795354, Direct.of("tree-jeffrey", ROW + CLUSTERS).value(A, B), 1e-6);
        assertEquals(
                2,
                Direct.of("tree-wasserstein", ROW + ",'tree':[[0,1,1],[1,2,2],[2,3,3]]")
                        .value(A, B),
                1e-15);
        var places = new Matrix(4, 1, new double[] {0, 1, 3, 6});
        assertEquals(
                2,
                Direct.of("tree-wasserstein", "")
                        .value(
                                Direct.item(places, Direct.points(A).values()),
                                Direct.item(places, Direct.points(B).values())),
                1e-15);
    }

    @Test
    void theWorkedEmbeddings() {
        assertArrayEquals(
                new double[] {0.134471, 0.365529, 0.134471, 0.365529},
                Direct.of("simplex-embedding", "'map':'sem'").embed(RAMP),
                1e-6);
        assertArrayEquals(
                new double[] {0.485814, 0.129766, 0.194991, 0.189429},
                Direct.of("simplex-embedding", "'map':'arcface-dct','temperature':1")
                        .embed(RAMP),
                1e-6);
        // In two dimensions the keys are (sin i, cos i).
        double second = 1 / (1 + Math.exp((0.8 - 0.6 * Math.sin(1) - 0.8 * Math.cos(1)) / 0.1));
        assertArrayEquals(
                new double[] {1 - second, second},
                Direct.of("simplex-embedding", "'map':'arcface-pe'").embed(Direct.item(Matrix.of(new double[] {3, 4}))),
                1e-14);
    }

    @Seeded
    void theCosineKeysAreOrthonormalAndLengthIsIgnored(long seed) {
        Random random = Samples.random(seed);
        double[] vector = random.doubles(2 + random.nextInt(9), 0.1, 1).toArray();
        Direct method = Direct.of("simplex-embedding", "'map':'arcface-dct','temperature':1");
        double[] histogram = method.embed(Direct.item(Matrix.of(vector)));
        // The first key is constant, which gives the first cosine and so all the others.
        double first = Vectors.sum(Vectors.normalized(vector)) / Math.sqrt(vector.length);
        assertEquals(
                1,
                Vectors.norm(Arrays.stream(histogram)
                        .map(share -> first + Math.log(share / histogram[0]))
                        .toArray()),
                1e-13);
        assertArrayEquals(histogram, method.embed(Direct.item(Matrix.of(Vectors.scaled(vector, 37)))), 1e-14);
    }

    @Seeded
    void onRandomTreesItIsExactTransportAndItsExponentialIsAKernel(long seed) {
        Random random = Samples.random(seed);
        int size = 2 + random.nextInt(12);
        int[] names = Samples.permutation(random, size);
        Matrix edges = Matrix.zeros(size - 1, 3).mapRows(edge ->
                new double[] {names[edge + 1], names[random.nextInt(edge + 1)], 0.1 + random.nextDouble()});
        IntFunction<int[]> ends = column ->
                Arrays.stream(edges.column(column)).mapToInt(node -> (int) node).toArray();
        Matrix paths = ShortestPaths.allPairs(
                new Graph(
                        Nodes.withoutAttributes(size),
                        new Edges(false, ends.apply(0), ends.apply(1), null, edges.column(2))),
                Execution.UNBOUNDED);
        List<double[]> masses =
                Stream.generate(() -> Samples.masses(random, size)).limit(6).toList();
        Direct method = Direct.of("tree-wasserstein", "'tree':" + Json.MAPPER.writeValueAsString(edges));
        Matrix kernel = Matrix.zeros(6, 6);
        for (int flat = 0; flat < 36; flat++) {
            double value = method.value(onNodes(masses.get(flat / 6)), onNodes(masses.get(flat % 6)));
            assertEquals(
                    ExactSolver.UNLIMITED
                            .solve(
                                    new Problem(new StoredCosts(paths), masses.get(flat / 6), masses.get(flat % 6)),
                                    Execution.UNBOUNDED)
                            .cost(),
                    value,
                    1e-13);
            kernel.values()[flat] = Math.exp(-value);
        }
        assertThat(Arrays.stream(
                        SymmetricEigen.of(kernel, false, Execution.UNBOUNDED).values()))
                .allMatch(eigenvalue -> eigenvalue > -1e-12);
    }

    @Seeded
    void atDepthOneTheDistanceLiesBelowTwiceTheVariationAndTheRootOfJeffrey(long seed) {
        Random random = Samples.random(seed);
        double upper = random.nextDouble();
        String tree = ROW
                + ",'tree':[[0,1,%1$s],[0,2,%1$s],[1,3,%2$s],[1,4,%2$s],[2,5,%2$s],[2,6,%2$s]]"
                        .formatted(upper, 1 - upper);
        Item a = Direct.item(Matrix.of(random.doubles(4).toArray()));
        Item b = Direct.item(Matrix.of(random.doubles(4).toArray()));
        assertThat(Direct.of("tree-wasserstein", tree).value(a, b))
                .isLessThanOrEqualTo(2 * Direct.of("total-variation", ROW).value(a, b) + 1e-14)
                .isLessThanOrEqualTo(Math.sqrt(Direct.of("tree-jeffrey", tree).value(a, b)));
    }

    @Seeded
    void builtTreesBoundWassersteinFromAboveAndIgnoreWhereThePointsLie(long seed) {
        Random random = Samples.random(seed);
        Item a = Direct.item(Samples.cloud(random, 1 + random.nextInt(40), 3));
        Item b = Direct.item(Samples.cloud(random, 1 + random.nextInt(40), 3));
        Direct method = Direct.of("tree-wasserstein", "");
        double exact = Direct.of("wasserstein", "'p':1").value(a, b);
        UnaryOperator<double[]> elsewhere = point -> new double[] {4 * point[0] + 9, 4 * point[1], 4 * point[2] - 2};

        assertThat(method.value(a, b)).isBetween(exact - 1e-12, 4 * exact);
        assertEquals(0, method.value(a, a), 0);
        assertEquals(
                4 * method.value(a, b), method.value(Direct.moved(a, elsewhere), Direct.moved(b, elsewhere)), 1e-10);
    }
}
