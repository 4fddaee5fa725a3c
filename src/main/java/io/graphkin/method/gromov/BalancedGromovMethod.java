package io.graphkin.method.gromov;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.BoundedMethod;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.Sketch;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Costs;
import io.graphkin.transport.MismatchCosts;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.gromov.NodeCosts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Gromov-Wasserstein method that keeps both items' masses, and finds its plan by the Frank-Wolfe method. */
interface BalancedGromovMethod extends GromovMethod, BoundedMethod<GromovMethod.PreparedNetwork> {
    FrankWolfeParams search();

    LandmarkParams reduction();

    @Override
    default PreparedNetwork prepare(CanonicalItem item, Execution execution) {
        return reduction().reduces(item, relations())
                ? new PreparedNetwork(null, nodesOf(item, item.masses()))
                : GromovMethod.super.prepare(item, execution);
    }

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        return reduction().reduces(item, relations())
                ? forecastNodes(item)
                : GromovMethod.super.forecastPreparation(item);
    }

    @Override
    default Comparison compare(
            Prepared<PreparedNetwork> a, Prepared<PreparedNetwork> b, Set<Include> wanted, Execution execution) {
        if (reduction().applies(a.item(), b.item(), relations())) {
            return reduction().compare(this, a.item(), b.item(), fusedCosts(a, b), wanted, execution);
        }
        return search().compare(
                        this,
                        withStructure(a, execution),
                        withStructure(b, execution),
                        1,
                        (problem, solver) -> solver.solve(problem, execution),
                        wanted,
                        execution);
    }

    private Prepared<PreparedNetwork> withStructure(Prepared<PreparedNetwork> item, Execution execution) {
        return item.form().stored() != null
                ? item
                : new Prepared<>(item.item(), GromovMethod.super.prepare(item.item(), execution));
    }

    private @Nullable NodeCosts fusedCosts(Prepared<PreparedNetwork> a, Prepared<PreparedNetwork> b) {
        if (alpha() == 1) {
            return null;
        }
        Costs costs = GromovMethod.nodeCosts(a, b);
        return costs instanceof MismatchCosts labels
                ? NodeCosts.ofLabels(labels)
                : NodeCosts.ofFeatures((PointCosts) costs);
    }

    @Override
    default Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        if (reduction().applies(a, b, relations())) {
            return reduction().workload(this, a, b);
        }
        return Stream.of(a, b)
                .filter(item -> reduction().reduces(item, relations()))
                .map(relations()::workload)
                .reduce(GromovMethod.super.forecastComparison(a, b, wanted), Workload::plus);
    }

    @Override
    default List<Map<String, Object>> cheaperParams() {
        return List.of(Map.of("landmarks", 200));
    }

    @Override
    default Workload solverWorkload(CanonicalItem a, CanonicalItem b) {
        return search().workload(this, a, b);
    }

    @Override
    default Sketch sketch(Prepared<PreparedNetwork> item, Execution execution) {
        return item.form().stored() == null ? Sketch.NONE : GromovSketch.of(item, alpha(), execution);
    }
}
