package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Nodes;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;

/** No bound exceeds its distance, on items far from the origin and on nearly equal ones too. */
class BoundsTest {
    private static <T> void assertBounded(BoundedMethod<T> method, Item a, Item b) {
        Prepared<T> x = Prepared.of(method, CanonicalItem.of(a, Execution.UNBOUNDED), Execution.UNBOUNDED);
        Prepared<T> y = Prepared.of(method, CanonicalItem.of(b, Execution.UNBOUNDED), Execution.UNBOUNDED);
        double value = method.compare(x, y, Set.of(), Execution.UNBOUNDED).value();
        Sketch first = method.sketch(x, Execution.UNBOUNDED);
        Sketch second = method.sketch(y, Execution.UNBOUNDED);
        assertThat(first.cheapLowerBound(second)).as("%s", method).isBetween(0.0, value);
        assertThat(first.tightLowerBound(second, Execution.UNBOUNDED))
                .as("%s", method)
                .isBetween(0.0, value);
    }

    private static void assertBounded(String name, String params, Item a, Item b) {
        var method = (BoundedMethod<?>) Direct.of(name, params).method();
        assertBounded(method, a, b);
        assertBounded(method, b, a);
        assertBounded(method, a, a);
    }

    @Seeded
    void onPoints(long seed) {
        Random random = Samples.random(seed);
        for (int dimension : new int[] {1, 2, 3, 7, 300}) {
            double offset = Math.pow(10, random.nextInt(-2, 8));
            Item a = Direct.moved(
                    Direct.item(Samples.cloud(random, 1 + random.nextInt(12), dimension)),
                    point -> Arrays.stream(point).map(x -> x + offset).toArray());
            Item b = seed % 3 == 0
                    ? Direct.moved(
                            a, point -> Arrays.stream(point).map(x -> x + 1e-7).toArray())
                    : Direct.moved(
                            Direct.item(Samples.cloud(random, 1 + random.nextInt(12), dimension)),
                            point -> Arrays.stream(point)
                                    .map(x -> 2 * x + offset)
                                    .toArray());
            for (String params :
                    List.of("", "'p':1", "'p':1.5", "'p':3", "'metric':'manhattan'", "'metric':'cosine','p':1")) {
                assertBounded("wasserstein", params, a, b);
            }
            assertBounded("gromov-wasserstein", "", a, b);
            assertBounded("fused-gromov-wasserstein", "'alpha':" + random.nextInt(4) / 3.0, a, b);
            if (dimension > 2) {
                assertBounded(
                        "wasserstein",
                        "'metric':'great-circle'",
                        Direct.moved(a, Vectors::normalized),
                        Direct.moved(b, Vectors::normalized));
            }
        }
    }

    @Seeded
    void onGraphs(long seed) {
        Random random = Samples.random(seed);
        Supplier<Item> graph = () -> {
            int size = 1 + random.nextInt(10);
            Graph plain = Samples.graph(random, size);
            Nodes nodes = seed % 2 == 0 ? plain.nodes() : new Nodes(size, null, Samples.matrix(random, size, 2), null);
            return new Item(new Graph(nodes, plain.edges()), Samples.masses(random, size), null, null, null);
        };
        Item a = graph.get();
        Item b = graph.get();
        assertBounded("wwl", "", a, b);
        assertBounded("gromov-wasserstein", "'restarts':40,'structure':'adjacency'", a, b);
        assertBounded("fused-gromov-wasserstein", "'restarts':40,'alpha':0.1", a, b);
    }
}
