package io.graphkin.transport.gromov;

import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import java.util.Arrays;

/**
 * Diffusion distances: the Euclidean distance between the distributions of random walks from two nodes after some
 * steps, with each node weighted by one over its stationary probability. A walk stays at a node without edges.
 *
 * <p>Cost: O(steps n^3) time and O(n^2) memory.
 *
 * <p>Reference: Coifman and Lafon, Diffusion maps (2006).
 */
public final class DiffusionDistances {
    private DiffusionDistances() {}

    /** The distances between all pairs of nodes. Edge directions are ignored. */
    public static Matrix distances(Graph graph, int steps, Execution execution) {
        Matrix transitions = graph.undirected().adjacencyMatrix();
        if (Arrays.stream(transitions.values()).anyMatch(weight -> weight < 0)) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM, "The diffusion structure needs edge weights that are not negative.");
        }
        int n = transitions.rows();
        double[] degrees = new double[n];
        double selfLoopWeight = Math.max(Vectors.maxAbs(transitions.values()), Double.MIN_NORMAL);
        for (int node = 0; node < n; node++) {
            transitions.add(node, node, Vectors.maxAbs(transitions.row(node)) == 0 ? selfLoopWeight : 0);
            degrees[node] = Vectors.sum(transitions.row(node));
        }
        execution.checkpoint();
        Arrays.setAll(transitions.values(), flat -> transitions.values()[flat] / degrees[flat / n]);
        Matrix distributions = transitions;
        for (int step = 1; step < steps; step++) {
            distributions = transitions.times(distributions, execution);
        }
        double total = Vectors.sum(degrees);
        Matrix byAxis = distributions.transposed();
        execution.checkpoint();
        Arrays.setAll(byAxis.values(), flat -> byAxis.values()[flat] * Math.sqrt(total / degrees[flat / n]));
        var cloud = new Cloud(byAxis, degrees, Vectors.maxAbs(byAxis.values()));
        return new PointCosts(cloud, cloud, Metric.EUCLIDEAN, 1)
                .problem()
                .costs()
                .toMatrix(execution);
    }
}
