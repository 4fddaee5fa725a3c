package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Item;
import io.graphkin.math.Matrix;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Api;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.assignment.Matching;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The untrained methods of the papers on trained networks. */
class PooledSetsTest {
    private static final Item SHAPE = Direct.item(new Matrix(4, 2, new double[] {0, 0, 2, 0, 2, 2, 4, 2}));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'form':'plain'            | 5 3
            ""                        | 3.130453 1.788923
            'rootSteps':0             | 3.130495 1.788854
            'form':'vcat'             | 2 1 1 1 2 1
            'form':'rvcat','rootSteps':0 | 1.341641 0.447214 0.447214 0.894427 2 1
            'form':'ing'              | 6 3 3 2 2 1
            'form':'embd'             | 6 3 2 3 2 1 2 1 1
            'form':'rem','ridge':1    | 7 3 2 3 3 1 2 1 1
            """)
    void theWorkedPoolings(String params, String expected) {
        assertArrayEquals(
                Arrays.stream(expected.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                Direct.of("dke-pool", params).embed(SHAPE),
                1e-6);
    }

    @Test
    void theRootSquaresAndTheLogarithmExponentiatesToTheEmbeddedMatrix() {
        double[] embedded = {6, 3, 2, 3, 2, 1, 2, 1, 1};
        var root = new Matrix(
                3, 3, Direct.of("dke-pool", "'form':'rembd','rootSteps':0").embed(SHAPE));
        var logarithm =
                new Matrix(3, 3, Direct.of("dke-pool", "'form':'prm','ridge':0").embed(SHAPE));
        assertArrayEquals(embedded, root.sparseTimes(root).values(), 1e-12);
        // Its determinant is that of the covariance, which is 1 already.
        assertArrayEquals(
                embedded,
                SymmetricEigen.of(logarithm.symmetrized(), true, Execution.UNBOUNDED)
                        .matrixFunction(Math::exp, Execution.UNBOUNDED)
                        .values(),
                1e-10);
    }

    @Seeded
    void poolingTurnsAndScalesWithThePointsAndIgnoresRepeats(long seed) {
        Random random = Samples.random(seed);
        Matrix points = Samples.matrix(random, 1 + random.nextInt(9), 3);
        Matrix turn = Samples.rotation(random, 3);
        Vectors.scale(turn.values(), 2);
        Direct method = Direct.of("dke-pool", seed % 2 == 0 ? "'form':'plain'" : "");
        double[] expected =
                Matrix.of(method.embed(Direct.item(points))).sparseTimes(turn).values();
        assertArrayEquals(
                Vectors.scaled(expected, seed % 2 == 0 ? 4 : 2),
                method.embed(Direct.item(points.stackedAbove(points).sparseTimes(turn))),
                1e-9);
    }

    @Test
    void theDotProductsOfTheUnitSquareAreNoKernel() {
        List<Item> sets = Stream.of(
                        new double[] {0, 0, 0, 1}, new double[] {0, 0, 1, 0}, new double[] {0, 0, 1, 1}, new double[] {
                            0, 1, 1, 0
                        })
                .map(corners -> Direct.item(new Matrix(2, 2, corners)))
                .toList();
        Direct dot = Direct.of("wasserstein-dot", "");
        double[] values = IntStream.range(0, 16)
                .mapToDouble(flat -> 2 * dot.value(sets.get(flat / 4), sets.get(flat % 4)))
                .toArray();
        assertArrayEquals(new double[] {1, 0, 1, 1, 0, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 2}, values, 1e-12);
    }

    @Seeded
    void theDotProductAndTheMatchingAreThoseOfTheBestAssignment(long seed) {
        Random random = Samples.random(seed);
        int size = 1 + random.nextInt(6);
        Matrix a = Samples.matrix(random, size, 2);
        Matrix b = Samples.matrix(random, size, 2);
        double[] best = {Double.NEGATIVE_INFINITY};
        Samples.forEachPermutation(
                size,
                order -> best[0] = Math.max(
                        best[0], Vectors.dot(a.values(), b.selectRows(order).values()) / size));
        double least = (Vectors.dot(a.values(), a.values()) + Vectors.dot(b.values(), b.values())) / size - 2 * best[0];

        assertEquals(best[0], Direct.of("wasserstein-dot", "").value(Direct.item(a), Direct.item(b)), 1e-12);
        assertEquals(least, Matching.HUNGARIAN.cost(a, b, Execution.UNBOUNDED), 1e-12);
        assertThat(Matching.GREEDY.cost(a, b, Execution.UNBOUNDED)).isGreaterThan(least - 1e-12);
        assertThat(Matching.CHAMFER.cost(a, b, Execution.UNBOUNDED)).isLessThan(2 * least + 1e-12);
    }

    @Test
    void theWorkedNeighbourhoods() {
        var a = new Matrix(2, 1, new double[] {0, 1});
        var b = new Matrix(2, 1, new double[] {0, 10});
        assertEquals(81 / 2.0, Matching.HUNGARIAN.cost(a, b, Execution.UNBOUNDED));
        assertEquals(82 / 2.0, Matching.CHAMFER.cost(a, b, Execution.UNBOUNDED));
        // Each end of the edge meets the lone node at 1: its own gap and its neighbour's are 1 and 4, and its degree is
        // 1 more.
        assertEquals(
                2 * 2.5 + 3 + 2.5,
                Api.shared()
                        .cost(
                                "neighborhood-wasserstein",
                                "'featureWeight':2,'degreeWeight':3",
                                "{'graph':{'edges':[[0,1]],'nodeFeatures':[[0],[3]]}}",
                                "{'graph':{'nodeCount':1,'edges':[],'nodeFeatures':[[1]]}}"),
                1e-12);
    }
}
