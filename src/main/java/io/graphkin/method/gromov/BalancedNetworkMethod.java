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
interface BalancedNetworkMethod extends NetworkMethod, BoundedMethod<NetworkMethod.Form> {
    GromovSearch search();

    @Override
    default Comparison compare(Prepared<Form> a, Prepared<Form> b, Set<Include> wanted, Execution execution) {
        return search().compare(
                        this, a, b, 1, (problem, solver) -> solver.solve(problem, execution), wanted, execution);
    }

    @Override
    default Workload searching(CanonicalItem a, CanonicalItem b) {
        return search().workload(a, b);
    }

    @Override
    default Sketch sketch(Prepared<Form> item, Execution execution) {
        return NetworkSketch.of(item, alpha(), execution);
    }
}
