package io.graphkin.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CanonicalItemTest {
    private static ContentHash hash(Content content) {
        return CanonicalItem.of(Item.of(content), Execution.UNBOUNDED).hash();
    }

    private static void assertHashSurvivesRenumbering(Graph graph, Random random) {
        assertEquals(hash(graph), hash(Samples.renumbered(graph, Samples.permutation(random, graph.size()), random)));
    }

    @Seeded
    void renumberingAGraphKeepsItsHash(long seed) {
        Random random = Samples.random(seed);
        for (int round = 0; round < 20; round++) {
            assertHashSurvivesRenumbering(Samples.graph(random, 1 + random.nextInt(30)), random);
        }
    }

    @Seeded
    void renumberingKeepsTheHashWhereRefinementSeesNoDifference(long seed) {
        assertHashSurvivesRenumbering(cycles(3, 3, 4, 5, 6, 6), Samples.random(seed));
    }

    @Test
    void largeSymmetricGraphsAreOrderedWithinTheBudget() {
        int size = 50_000;
        assertHashSurvivesRenumbering(cycles(size), Samples.random(0));
        assertHashSurvivesRenumbering(Samples.graph(size), Samples.random(0));
        assertHashSurvivesRenumbering(
                Samples.graph(
                        size,
                        IntStream.range(2, 2 * size).map(i -> i % 2 * (i / 2)).toArray()),
                Samples.random(0));
    }

    @Seeded
    void reorderingPointsOrDistancesKeepsTheHash(long seed) {
        Random random = Samples.random(seed);
        int size = 1 + random.nextInt(15);
        int[] order = Samples.permutation(random, size);
        double[] masses = random.ints(size, 1, 3).asDoubleStream().toArray();
        var coarse = new Matrix(
                size,
                size,
                random.ints((long) size * size, 0, 2).asDoubleStream().toArray());
        for (Content content : List.of(new PointSet(coarse), new DistanceMatrix(coarse))) {
            assertEquals(
                    CanonicalItem.of(new Item(content, masses, "one", 1.0, "{}"), Execution.UNBOUNDED)
                            .hash(),
                    CanonicalItem.of(
                                    new Item(
                                            content.reordered(order),
                                            Permutations.select(masses, order),
                                            "other",
                                            "x",
                                            null),
                                    Execution.UNBOUNDED)
                            .hash());
        }
    }

    @Test
    void thereAreAsManyHashesAsGraphsOnSixNodes() {
        int[] pairs = IntStream.range(0, 36).filter(pair -> pair / 6 < pair % 6).toArray();
        long distinct = IntStream.range(0, 1 << 15)
                .mapToObj(subset -> hash(Samples.graph(
                        6,
                        IntStream.range(0, 15)
                                .filter(k -> (subset >> k & 1) == 1)
                                .flatMap(k -> IntStream.of(pairs[k] / 6, pairs[k] % 6))
                                .toArray())))
                .distinct()
                .count();
        // OEIS A000088.
        assertEquals(156, distinct);
    }

    @Test
    void everyPartOfTheContentCounts() {
        int[] zero = {0};
        int[] one = {1};
        Matrix square = Matrix.of(new double[] {0, 1}, new double[] {1, 0});
        var edge = new Edges(false, zero, one, null, null);
        List<Content> different = List.of(
                cycles(6),
                cycles(3, 3),
                new Graph(Nodes.withoutAttributes(2), edge),
                new Graph(Nodes.withoutAttributes(3), edge),
                new Graph(new Nodes(2, new Labels("ab", "c"), null, null), edge),
                new Graph(new Nodes(2, new Labels("a", "bc"), null, null), edge),
                new Graph(new Nodes(2, null, square, null), edge),
                new Graph(Nodes.withoutAttributes(2), new Edges(true, zero, one, null, null)),
                new Graph(Nodes.withoutAttributes(2), new Edges(false, zero, one, new Labels("x"), null)),
                new Graph(Nodes.withoutAttributes(2), new Edges(false, zero, one, null, new double[] {2})),
                Samples.graph(2, 0, 1, 0, 1),
                new PointSet(square),
                new PointSet(new Matrix(1, 4, square.values())),
                new DistanceMatrix(square));
        assertThat(different.stream().map(CanonicalItemTest::hash)).doesNotHaveDuplicates();
    }

    @Test
    void bothZerosAreOneNumber() {
        assertEquals(
                hash(new PointSet(Matrix.of(new double[] {0.0}))), hash(new PointSet(Matrix.of(new double[] {-0.0}))));
    }

    private static Graph cycles(int... lengths) {
        var ends = new IntArrayList();
        int first = 0;
        for (int length : lengths) {
            for (int i = 0; i < length; i++) {
                ends.addAll(IntArrayList.of(first + i, first + (i + 1) % length));
            }
            first += length;
        }
        return Samples.graph(first, ends.toIntArray());
    }
}
