package io.graphkin.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.support.Names;
import io.graphkin.testing.Direct;
import io.graphkin.testing.Plans;
import io.graphkin.testing.Samples;
import io.graphkin.testing.Seeded;
import io.graphkin.transport.Plan;
import io.graphkin.transport.gromov.Structure;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LandmarkGromovTest {
    /** The objective from dense matrices, term by term. */
    private static double objective(CanonicalItem a, CanonicalItem b, Plan plan, Structure structure, double alpha) {
        Matrix first = structure.of(a, 1, Execution.UNBOUNDED);
        Matrix second = structure.of(b, 1, Execution.UNBOUNDED);
        double sum = 0;
        for (int p = 0; p < plan.size(); p++) {
            int i = plan.rows()[p];
            int j = plan.columns()[p];
            if (alpha < 1) {
                sum += (1 - alpha)
                        * plan.values()[p]
                        * (a.graph().nodes().labelHash(i) == b.graph().nodes().labelHash(j) ? 0 : 1);
            }
            for (int q = 0; q < plan.size(); q++) {
                sum += alpha
                        * plan.values()[p]
                        * plan.values()[q]
                        * Math.pow(first.get(i, plan.rows()[q]) - second.get(j, plan.columns()[q]), 2);
            }
        }
        return sum;
    }

    /** With loops, parallel edges, weights and unreachable nodes. */
    private static Item graph(Random random, boolean directed) {
        int size = 5 + random.nextInt(4);
        int count = random.nextInt(3 * size);
        var nodes = new Nodes(
                size,
                Labels.of(random.ints(size, 0, 3).mapToObj(String::valueOf).toList()),
                null,
                null);
        var edges = new Edges(
                directed,
                random.ints(count, 0, size).toArray(),
                random.ints(count, 0, size).toArray(),
                null,
                random.doubles(count).toArray());
        return new Item(new Graph(nodes, edges), Samples.masses(random, size), null, null, null);
    }

    @Seeded
    void theCostIsTheObjectiveOfAFeasiblePlan(long seed) {
        Random random = Samples.random(seed);
        Structure structure = List.of(Structure.SHORTEST_PATH, Structure.ADJACENCY, Structure.DIFFUSION)
                .get((int) seed % 3);
        double alpha = seed % 2 == 0 ? 1 : 0.7;
        Item a = graph(random, random.nextBoolean());
        Item b = graph(random, random.nextBoolean());

        Comparison found = Direct.of(
                        "fused-gromov-wasserstein",
                        "'landmarks':3,'alpha':%s,'structure':'%s'".formatted(alpha, Names.of(structure)))
                .compare(a, b, Include.PLAN);

        CanonicalItem first = CanonicalItem.inGivenOrder(a.content(), a.masses());
        CanonicalItem second = CanonicalItem.inGivenOrder(b.content(), b.masses());
        Plans.assertCoupling(found.details().plan(), first.masses(), second.masses(), 1e-11);
        assertEquals(objective(first, second, found.details().plan(), structure, alpha), found.cost(), 1e-10);
    }

    @Test
    void aTurnedCopyOfACurveIsMatchedToWithinTheSpacingOfItsLandmarks() {
        Random random = Samples.random(0);
        Matrix helix = Matrix.of(random.doubles(1500, 0, 9)
                .mapToObj(t -> new double[] {t * Math.cos(t), t * Math.sin(t), t})
                .toArray(double[][]::new));
        Matrix turned = helix.times(Samples.rotation(random, 3), Execution.UNBOUNDED);

        // The curve is 44 long, so the landmarks are about 1 apart. A random plan changes the distances by about 5.
        assertThat(Direct.of("gromov-wasserstein", "'landmarks':40").value(Direct.item(helix), Direct.item(turned)))
                .isLessThan(0.5);
    }
}
