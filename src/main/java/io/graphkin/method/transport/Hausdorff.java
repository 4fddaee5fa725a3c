package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.Sketch;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Metric;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import java.util.Set;

@Spec(
        name = "hausdorff",
        summary = "How far the worst point of two scans in one pose is from the other scan.",
        description = """
                The directed distance from `a` to `b` is the least radius within which the share `quantile` of the mass of \
                `a` has a point of `b`. `value` is the larger of the two directed distances. At `quantile` 1 this is the \
                classic Hausdorff distance, the larger of SciPy's two `directed_hausdorff`; 0.95 is the usual choice to \
                ignore outliers. A point without mass is left out. `gradient` is zero but for the pair that sets the value.""",
        reference = "Huttenlocher, Klanderman and Rucklidge, Comparing Images Using the Hausdorff Distance (1993)",
        inputs = {POINTS, GRAPH},
        includes = Include.GRADIENT)
record Hausdorff(
        @Param(doc = "The share of each set's mass that must lie within the distance.", orElse = "1", min = 0, max = 1)
        double quantile,

        PointSource points)
        implements NearestPointMethod {
    /** A cumulative mass this near the quantile has reached it, so that 95 of 100 equal masses make 0.95. */
    private static final double ROUNDING = 1e-13;

    @Override
    public Comparison compare(
            Prepared<IndexedCloud> a, Prepared<IndexedCloud> b, Set<Include> wanted, Execution execution) {
        var costs = new PointCosts(a.form().cloud(), b.form().cloud(), Metric.EUCLIDEAN, 1);
        costs.from().requirePowersInRange(costs.to(), 2);
        Plan forwards = pairAtQuantile(Directed.of(a.form(), b.form(), execution));
        Plan backwards =
                pairAtQuantile(Directed.of(b.form(), a.form(), execution)).transposed();
        Plan pair = forwards.cost(costs) >= backwards.cost(costs) ? forwards : backwards;
        return Comparison.ofCost(pair.cost(costs), 1, Convergence.CLOSED_FORM)
                .withGradient(wanted, () -> costs.gradient(pair, execution));
    }

    /** A plan of one entry. */
    private Plan pairAtQuantile(Directed directed) {
        Plan plan = directed.plan();
        int entry = Vectors.argmax(directed.squaredDistances());
        if (quantile < 1) {
            int[] order = new Sorter().order(directed.squaredDistances());
            double[] cumulative = Vectors.cumulativeSums(Permutations.select(plan.values(), order));
            int rank = 0;
            while (rank < order.length - 1 && cumulative[rank] < quantile * (1 - ROUNDING)) {
                rank++;
            }
            entry = order[rank];
        }
        return new Plan(new int[] {plan.rows()[entry]}, new int[] {plan.columns()[entry]}, new double[] {1});
    }

    @Override
    public Sketch sketch(Prepared<IndexedCloud> item, Execution execution) {
        return BoxSketch.of(item.form(), (first, second) -> quantile < 1 ? 0 : first.maxFaceDistanceTo(second));
    }
}
