package io.graphkin.transport.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.Masses;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.exact.LineSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinearizationTest {
    private static AttributedGraph graph(Random random, int size, double[] masses) {
        return new AttributedGraph(
                Samples.matrix(random, size, 2),
                Samples.graph(random, size).undirected().adjacencyMatrix(),
                masses);
    }

    private static double gap(
            Linearization linearization, AttributedGraph a, AttributedGraph b, AttributedGraph reference) {
        return Loops.ACTIVE.squaredDistance(
                linearization.embed(a, reference, Execution.UNBOUNDED),
                linearization.embed(b, reference, Execution.UNBOUNDED));
    }

    private static AttributedGraph uniform(Matrix structure, double... features) {
        return new AttributedGraph(
                new Matrix(features.length, 1, features), structure, Masses.normalized(null, features.length));
    }

    @Test
    void oneReferenceNodeSeesTheMeanFeatureAndTheDensity() {
        AttributedGraph edge = uniform(Samples.graph(2, 0, 1).adjacencyMatrix(), 0, 2);
        AttributedGraph triangle = uniform(Samples.graph(3, 0, 1, 1, 2, 2, 0).adjacencyMatrix(), 0, 3, 6);

        assertEquals(
                2.0138889,
                gap(
                        new Linearization(new ProximalSolver(0.5, 0.1, 10)),
                        edge,
                        triangle,
                        uniform(Matrix.zeros(1, 1), 0)),
                1e-7);
    }

    @Seeded
    void onALineWithoutStructureItIsWasserstein(long seed) {
        Random random = Samples.random(seed);
        List<AttributedGraph> sets = Stream.generate(
                        () -> uniform(null, random.doubles(9).toArray()))
                .limit(3)
                .toList();
        double[] masses = sets.get(0).masses();

        assertEquals(
                LineSolver.solve(
                                sets.get(0).features().values(),
                                masses,
                                sets.get(1).features().values(),
                                masses,
                                2)
                        .cost(),
                gap(new Linearization(new ProximalSolver(0, 1, 0)), sets.get(0), sets.get(1), sets.get(2)),
                1e-14);
    }

    @Seeded
    void aProjectionIsASymmetricAverageThatNumberingDoesNotChange(long seed) {
        Random random = Samples.random(seed);
        int size = 1 + random.nextInt(12);
        AttributedGraph item = graph(random, size, Samples.masses(random, size));
        AttributedGraph reference = graph(random, 5, Masses.normalized(null, 5));
        var linearization = new Linearization(new ProximalSolver(random.nextDouble(0.1, 1), 0.1, 10));
        int[] order = Samples.permutation(random, size);
        var renumbered = new AttributedGraph(
                item.features().selectRows(order),
                item.structure().selectRows(order).transposed().selectRows(order),
                Permutations.select(item.masses(), order));

        Matrix structure =
                linearization.project(item, reference, Execution.UNBOUNDED).structure();

        assertArrayEquals(structure.transposed().values(), structure.values(), 1e-12);
        assertThat(Arrays.stream(structure.values()))
                .allMatch(value ->
                        value >= 0 && value <= Vectors.maxAbs(item.structure().values()) + 1e-7);
        assertEquals(0, gap(linearization, item, renumbered, reference), 1e-12);
    }

    @Seeded
    void smallProximalStepsFindTheMatchingOfAGraphWithItself(long seed) {
        AttributedGraph item = graph(Samples.random(seed), 6, Masses.normalized(null, 6));

        AttributedGraph projected =
                new Linearization(new ProximalSolver(0.1, 1, 3000)).project(item, item, Execution.UNBOUNDED);

        assertArrayEquals(item.features().values(), projected.features().values(), 0.05);
    }

    /** The fused cost of a plan, term by term. */
    private static double cost(double alpha, AttributedGraph item, AttributedGraph reference, Matrix plan) {
        int k = reference.size();
        double[] mass = plan.values();
        double sum = 0;
        for (int a = 0; a < mass.length; a++) {
            sum += (1 - alpha)
                    * mass[a]
                    * Loops.ACTIVE.squaredDistance(
                            item.features().row(a / k), reference.features().row(a % k));
            for (int b = 0; b < mass.length; b++) {
                double gap = item.structure().get(a / k, b / k)
                        - reference.structure().get(a % k, b % k);
                sum += alpha * mass[a] * mass[b] * gap * gap;
            }
        }
        return sum;
    }

    @Seeded
    void aProjectionKeepsTheMeansAndIsNoFartherFromTheReferenceThanItsPlanCosts(long seed) {
        Random random = Samples.random(seed);
        AttributedGraph item = graph(random, 7, Samples.masses(random, 7));
        AttributedGraph reference = graph(random, 4, Masses.normalized(null, 4));
        var solver = new ProximalSolver(0.4, 1, 5);
        Matrix plan = solver.plan(item, reference, Execution.UNBOUNDED);
        var sent = new Matrix(
                1,
                7,
                IntStream.range(0, 7).mapToDouble(i -> Vectors.sum(plan.row(i))).toArray());

        AttributedGraph projected = new Linearization(solver).project(item, reference, Execution.UNBOUNDED);

        assertArrayEquals(
                sent.sparseTimes(item.features()).values(),
                new Matrix(1, 4, reference.masses())
                        .sparseTimes(projected.features())
                        .values(),
                1e-12);
        assertEquals(
                Vectors.dot(sent.sparseTimes(item.structure()).values(), sent.values()),
                Vectors.sum(projected.structure().values()) / 16,
                1e-12);
        var identity = new Matrix(
                4,
                4,
                IntStream.range(0, 16).mapToDouble(k -> k % 5 == 0 ? 0.25 : 0).toArray());
        assertThat(cost(0.4, projected, reference, identity))
                .isLessThanOrEqualTo(cost(0.4, item, reference, plan) + 1e-12);
    }

    @Seeded
    void underFrozenPlansABarycenterUpdateDoesNotRaiseTheCost(long seed) {
        Random random = Samples.random(seed);
        int[] sizes = {4, 6, 5};
        List<AttributedGraph> items = Arrays.stream(sizes)
                .mapToObj(n -> graph(random, n, Masses.normalized(null, n)))
                .toList();
        var solver = new ProximalSolver(0.5, 1, 5);
        List<AttributedGraph> references = Stream.of(0, 1)
                .map(rounds -> new Linearization(solver)
                        .barycenter(sizes, (i, worker) -> items.get(i), 4, rounds, Execution.UNBOUNDED))
                .toList();

        double gain = 0;
        for (AttributedGraph item : items) {
            Matrix plan = solver.plan(item, references.get(0), Execution.UNBOUNDED);
            gain += cost(0.5, item, references.get(0), plan) - cost(0.5, item, references.get(1), plan);
        }

        assertThat(gain).isNotNegative();
    }

    @Seeded
    void withoutStructureAShiftCostsItsSquare(long seed) {
        double[] values = Samples.random(seed).doubles(7).toArray();
        AttributedGraph shifted =
                uniform(null, Arrays.stream(values).map(value -> value + 3).toArray());

        assertEquals(
                9,
                gap(
                        new Linearization(new ProximalSolver(0, 1, 0)),
                        uniform(null, values),
                        shifted,
                        uniform(null, 0, 1, 5)),
                1e-12);
    }
}
