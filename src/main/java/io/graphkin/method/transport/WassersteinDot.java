package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Solution;
import io.graphkin.transport.exact.ExactSolver;
import java.util.Set;

@Spec(
        name = "wasserstein-dot",
        summary = "A similarity between point sets: the greatest mean dot product that any coupling gives.",
        description = """
                The plan is that of `wasserstein`, whose cost is the sum of the two sets' mean squared lengths minus \
                twice this value. The similarity is not positive semidefinite, so it is not a safe kernel for an \
                SVM.""",
        reference = "Bécigneul, Ganea, Chen, Barzilay and Jaakkola, Optimal Transport Graph Neural Networks (2020)",
        inputs = {POINTS, GRAPH},
        includes = Include.PLAN,
        similarity = true,
        definite = false)
record WassersteinDot(PointSource points) implements PairMethod<Cloud>, PointMethod<Cloud> {
    @Override
    public Cloud prepare(CanonicalItem item, Execution execution) {
        return points.cloud(item, execution);
    }

    /** A translation does not change the plan, so it is found between the centred sets, which rounds least. */
    @Override
    public Comparison compare(Prepared<Cloud> a, Prepared<Cloud> b, Set<Include> wanted, Execution execution) {
        Cloud x = a.form().centered();
        Cloud y = b.form().centered();
        Solution solution = ExactSolver.UNLIMITED.solve(new PointCosts(x, y, Metric.EUCLIDEAN, 2).problem(), execution);
        Plan plan = solution.plan().get();
        double value = Vectors.dot(a.form().mean(), b.form().mean())
                + Vectors.dot(
                        plan.times(x.size(), y.byAxis().transposed()).values(),
                        x.byAxis().transposed().values());
        return Comparison.of(value, solution.convergence()).withPlan(wanted, () -> plan);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double entries = ((double) a.size() + b.size()) * points.dimension(a);
        return ExactSolver.workload(a.size(), b.size(), points.dimension(a))
                .plus(new Workload(20 * entries, 24 * entries));
    }

    @Override
    public long bytes(Cloud prepared) {
        return prepared.bytes();
    }
}
