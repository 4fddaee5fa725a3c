package io.graphkin.method.gromov;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.BoundedMethod;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.Sketch;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

/** A Gromov-Wasserstein method that keeps both items' masses, and finds its plan by the Frank-Wolfe method. */
interface BalancedGromovMethod extends GromovMethod, BoundedMethod<GromovMethod.PreparedNetwork> {
    FrankWolfeParams search();

    @Override
    default Comparison compare(
            Prepared<PreparedNetwork> a, Prepared<PreparedNetwork> b, Set<Include> wanted, Execution execution) {
        return search().compare(
                        this, a, b, 1, (problem, solver) -> solver.solve(problem, execution), wanted, execution);
    }

    @Override
    default Workload solverWorkload(CanonicalItem a, CanonicalItem b) {
        return search().workload(this, a, b);
    }

    @Override
    default Sketch sketch(Prepared<PreparedNetwork> item, Execution execution) {
        return GromovSketch.of(item, alpha(), execution);
    }
}
