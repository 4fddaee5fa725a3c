package io.graphkin.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoopsTest {
    private static final Loops SCALAR = new ScalarLoops();
    private static final Loops VECTOR = new VectorLoops();

    /** Checks that the twins write the same, to within {@code tolerance}, into copies of {@code start}. */
    private static void assertTwins(double[] start, double tolerance, BiConsumer<Loops, double[]> action) {
        double[] expected = start.clone();
        double[] actual = start.clone();
        action.accept(SCALAR, expected);
        action.accept(VECTOR, actual);
        assertArrayEquals(expected, actual, tolerance);
    }

    @Seeded
    void sumsAndUpdatesAgreeAtEveryLength(long seed) {
        Random random = Samples.random(seed);
        int length = (int) seed;
        double[] x = random.doubles(length + 3, -1, 1).toArray();
        double[] y = random.doubles(length + 3, -1, 1).toArray();
        double[] positive = random.doubles(length, 0.1, 1e6).toArray();

        assertEquals(SCALAR.dot(x, 1, y, 2, length), VECTOR.dot(x, 1, y, 2, length), 1e-13);
        assertEquals(SCALAR.squaredDistance(x, y), VECTOR.squaredDistance(x, y), 1e-13);
        assertTwins(y, 0, (loops, out) -> loops.addScaled(0.3, x, 2, out, 1, length));
        assertTwins(y, 0, (loops, out) -> loops.divideBySquareRoots(out, 2, 7, positive));
    }

    @Seeded
    void distancesAgreeBitForBit(long seed) {
        Random random = Samples.random(seed);
        Matrix points = Samples.matrix(random, 1 + random.nextInt(9), 1 + (int) seed);
        double[] point = points.column(0);
        double[] start = random.doubles(points.columns() + 4).toArray();

        assertTwins(start, 0, (loops, out) -> loops.squaredDistances(point, points, out, 2));
        assertTwins(start, 0, (loops, out) -> loops.manhattanDistances(point, points, out, 2));
        assertTwins(start, 0, (loops, out) -> loops.mismatches(point, points, out, 2));
        assertTwins(start, 0, (loops, out) -> loops.project(point, points, out));
    }

    @Seeded
    void batchedProjectionsAndTreeBoundsAgreeBitForBit(long seed) {
        Random random = Samples.random(seed);
        Matrix points = Samples.matrix(random, 3, seed % 2 == 0 ? 8 * (1 + (int) seed % 7) : 1 + (int) seed % 64);
        double[][] directions = IntStream.range(0, 4)
                .mapToObj(Samples.matrix(random, 4, 3)::row)
                .toArray(double[][]::new);
        double[] potentials = random.doubles(points.columns() + 1).toArray();
        Matrix boxes = Samples.matrix(random, 10, 16);
        double[][] projected = new double[4][points.columns()];

        VECTOR.projectFour(directions, points, projected);

        for (int k = 0; k < 4; k++) {
            double[] expected = new double[points.columns()];
            SCALAR.project(directions[k], points, expected);
            assertArrayEquals(expected, projected[k]);
        }
        assertEquals(
                SCALAR.reducedDistancesBelow(directions[0], points, potentials, 1, 3),
                VECTOR.reducedDistancesBelow(directions[0], points, potentials, 1, 3));
        Arrays.setAll(boxes.values(), k -> k / 16 % 3 == 1 ? Math.abs(boxes.values()[k]) : boxes.values()[k]);
        assertTwins(new double[16], 0, (loops, out) -> loops.paraboloidMinima(directions[0], boxes, out));
    }

    @Seeded
    void expIsAccurateOverItsWholeRange(long seed) {
        double[] extremes = {0, -0.0, 700, -300, -300.001, -1e300, Double.NEGATIVE_INFINITY, 1e-300};
        double[] exponents = DoubleStream.concat(
                        DoubleStream.of(extremes), Samples.random(seed).doubles(seed, -320, 700))
                .toArray();
        for (Loops loops : List.of(SCALAR, VECTOR)) {
            double[] results = exponents.clone();
            loops.exp(results, 0, results.length);
            for (int i = 0; i < results.length; i++) {
                double expected = exponents[i] < Loops.MIN_EXPONENT ? 0 : StrictMath.exp(exponents[i]);
                assertEquals(expected, results[i], 4 * Math.ulp(expected));
            }
        }
    }

    private static int firstLeast(int from, int to, IntToDoubleFunction value, double threshold) {
        return IntStream.range(from, to)
                .filter(i -> value.applyAsDouble(i) < threshold)
                .reduce((i, j) -> value.applyAsDouble(j) < value.applyAsDouble(i) ? j : i)
                .orElse(-1);
    }

    @Seeded
    void pricingBreaksTiesAlike(long seed) {
        Random random = Samples.random(seed);
        int columns = 1 + (int) seed;
        var costs = new Matrix(
                5, columns, random.ints(5L * columns, 0, 4).asDoubleStream().toArray());
        double[] potentials = random.ints(columns + 5, -1, 2).asDoubleStream().toArray();
        potentials[random.nextInt(columns)] = Double.NEGATIVE_INFINITY;

        IntToDoubleFunction reduced =
                flat -> costs.values()[flat] - potentials[flat % columns] - potentials[columns + flat / columns];
        for (Loops loops : List.of(SCALAR, VECTOR)) {
            for (double threshold : new double[] {-5, -1, -0.5, 0}) {
                assertEquals(
                        firstLeast(columns, 4 * columns, reduced, threshold),
                        loops.argminReducedCost(costs, 1, 4, potentials, threshold));
            }
            assertEquals(
                    firstLeast(0, columns, reduced, Double.POSITIVE_INFINITY),
                    loops.argminDifference(costs.row(0), potentials));
        }
        double[] other = new double[Loops.RESIDUES];
        assertTwins(
                other,
                0,
                (loops, out) -> loops.minByResidue(costs.values(), columns, potentials, columns, out, other.clone()));
        assertTwins(
                other,
                0,
                (loops, out) -> loops.minByResidue(costs.values(), columns, potentials, columns, other.clone(), out));
    }

    @Seeded
    void productsMatchTheirDefinition(long seed) {
        Random random = Samples.random(seed);
        Matrix left = Samples.matrix(random, 1 + random.nextInt(40), 1 + random.nextInt(20));
        Matrix right = Samples.matrix(random, left.columns(), 1 + (int) seed);
        for (Loops loops : List.of(SCALAR, VECTOR)) {
            Matrix product = Samples.matrix(random, left.rows(), right.columns());
            int cut = random.nextInt(left.rows());
            int middle = right.columns() / 3;
            loops.multiply(left, right, product, new Block(cut, left.rows(), 0, middle));
            loops.multiply(left, right, product, new Block(cut, left.rows(), middle, right.columns()));
            loops.multiply(left, right, product, new Block(0, cut, 0, right.columns()));
            for (int flat = 0; flat < product.values().length; flat++) {
                int row = flat / right.columns();
                int column = flat % right.columns();
                double expected = IntStream.range(0, left.columns())
                        .mapToDouble(k -> left.get(row, k) * right.get(k, column))
                        .sum();
                assertEquals(expected, product.values()[flat], 1e-13);
            }
        }
    }

    @Test
    void aProductInManyBlocksIsTheSumOfItsTerms() {
        Random random = Samples.random(0);
        Matrix left = Samples.matrix(random, 1027, 300);
        Matrix right = Samples.matrix(random, 300, 131);

        assertArrayEquals(
                left.sparseTimes(right).values(),
                left.times(right, Execution.UNBOUNDED).values(),
                1e-11);
    }

    @Seeded
    void bothTwinsSortAndFindTheRange(long seed) {
        Random random = Samples.random(seed);
        int count = random.nextInt(1 << (seed % 14));
        int[] keys =
                random.ints(count, 0, seed % 3 == 0 ? 50 : Integer.MAX_VALUE).toArray();
        int[] expected = Arrays.stream(keys).sorted().toArray();
        double[] values = random.doubles(count + 3, -1, 1).toArray();
        var summary = Arrays.stream(values, 1, count + 2).summaryStatistics();

        for (Loops loops : List.of(SCALAR, VECTOR)) {
            int[] sorted = new int[Loops.sortBufferLength(count)];
            loops.sort(Arrays.copyOf(keys, sorted.length), count, sorted);
            assertArrayEquals(expected, Arrays.copyOf(sorted, count));
            assertArrayEquals(new double[] {summary.getMin(), summary.getMax()}, loops.minAndMax(values, 1, count + 1));
        }
    }
}
