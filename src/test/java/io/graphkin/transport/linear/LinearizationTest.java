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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinearizationTest {
    private static Attributed graph(Random random, int size, double[] masses) {
        return new Attributed(
                Samples.matrix(random, size, 2),
                Samples.graph(random, size).undirected().adjacencyMatrix(),
                masses);
    }

    private static double gap(Linearization linearization, Attributed a, Attributed b, Attributed reference) {
        return Loops.ACTIVE.squaredGap(
                linearization.embed(a, reference, Execution.UNBOUNDED),
                linearization.embed(b, reference, Execution.UNBOUNDED));
    }

    private static Attributed uniform(Matrix structure, double... features) {
        return new Attributed(
                new Matrix(features.length, 1, features), structure, Masses.normalized(null, features.length));
    }

    @Test
    void oneReferenceNodeSeesTheMeanFeatureAndTheDensity() {
        Attributed edge = uniform(Samples.graph(2, 0, 1).adjacencyMatrix(), 0, 2);
        Attributed triangle = uniform(Samples.graph(3, 0, 1, 1, 2, 2, 0).adjacencyMatrix(), 0, 3, 6);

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
        List<Attributed> sets = Stream.generate(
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
        Attributed item = graph(random, size, Samples.masses(random, size));
        Attributed reference = graph(random, 5, Masses.normalized(null, 5));
        var linearization = new Linearization(new ProximalSolver(random.nextDouble(0.1, 1), 0.1, 10));
        int[] order = Samples.permutation(random, size);
        var renumbered = new Attributed(
                item.features().selectRows(order),
                item.structure().selectRows(order).transposed().selectRows(order),
                Permutations.select(item.masses(), order));

        Matrix structure =
                linearization.project(item, reference, Execution.UNBOUNDED).structure();

        assertArrayEquals(structure.transposed().values(), structure.values(), 1e-12);
        assertThat(Arrays.stream(structure.values()))
                .allMatch(value -> value >= 0
                        && value <= Vectors.largestMagnitude(item.structure().values()) + 1e-12);
        assertEquals(0, gap(linearization, item, renumbered, reference), 1e-12);
    }

    @Seeded
    void smallProximalStepsFindTheMatchingOfAGraphWithItself(long seed) {
        Attributed item = graph(Samples.random(seed), 6, Masses.normalized(null, 6));

        Attributed projected =
                new Linearization(new ProximalSolver(0.1, 1, 3000)).project(item, item, Execution.UNBOUNDED);

        assertArrayEquals(item.features().values(), projected.features().values(), 0.05);
    }
}
