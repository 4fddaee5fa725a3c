package io.graphkin.method;

import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Problem;
import java.util.Set;

/** A method that can also solve a transport problem whose costs are given. Its value is then the cost itself. */
public interface CostMethod {
    /** The parameters that say how points become costs, and so mean nothing here. */
    Set<String> GEOMETRY = Set.of("p", "metric", "nodeEmbedding");

    /** Whether masses count as they were sent, and are not scaled to sum to 1. */
    boolean keepsMasses();

    Comparison solve(Problem problem, Set<Include> wanted, Execution execution);

    /** A forecast for costs that are computed from points of this dimension; 0 if they are given. */
    Workload forecastSolve(double rows, double columns, double dimension, Set<Include> wanted);
}
