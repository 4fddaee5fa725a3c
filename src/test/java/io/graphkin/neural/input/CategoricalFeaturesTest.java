package io.graphkin.neural.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.graphkin.chemistry.Smiles;
import io.graphkin.data.Graph;
import io.graphkin.support.Execution;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;
import org.junit.jupiter.api.Test;

class CategoricalFeaturesTest {
    @Seeded
    void anEdgeIsInARingIfItsEndsStayJoinedWithoutIt(long seed) {
        Graph graph = Samples.graph(Samples.random(seed), 9).undirected();
        boolean[] inRing = CategoricalFeatures.ringEdges(graph, Execution.UNBOUNDED);
        int[] from = graph.edges().sources();
        int[] to = graph.edges().targets();
        for (int edge = 0; edge < inRing.length; edge++) {
            var parts = new UnionFind<>(IntStream.range(0, 9).boxed().collect(Collectors.toSet()));
            for (int other = 0; other < inRing.length; other++) {
                parts.union(from[other], other == edge ? from[other] : to[other]);
            }
            assertEquals(parts.inSameSet(from[edge], to[edge]), inRing[edge]);
        }
    }

    /** The first bond is single in both, and only in the first does it lie between double ones. */
    @Test
    void bondsAreToldApartByConjugation() {
        BiFunction<String, Integer, long[]> bond = (smiles, edge) -> CategoricalFeatures.of(
                        Smiles.parse(smiles, Execution.UNBOUNDED), true, Execution.UNBOUNDED)
                .edges()[edge];
        assertArrayEquals(bond.apply("C=CC=C", 1), bond.apply("O=CN", 1));
        assertArrayEquals(bond.apply("C=CCC=C", 1), bond.apply("CC", 0));
        assertFalse(Arrays.equals(bond.apply("C=CC=C", 1), bond.apply("CC", 0)));
        assertFalse(Arrays.equals(bond.apply("C=CC=C", 0), bond.apply("C=C", 0)));
    }
}
