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
 * Diffusion distances: how differently random walks from two nodes are spread after some steps, with each place
 * weighted by one over its stationary probability. A walk stays at a node without edges.
 *
 * <p>Reference: Coifman and Lafon, Diffusion maps (2006).
 */
public final class Diffusion {
    private Diffusion() {}

    /** Directions are ignored. */
    public static Matrix distances(Graph graph, int steps, Execution execution) {
        Matrix walk = graph.undirected().adjacencyMatrix();
        if (Arrays.stream(walk.values()).anyMatch(weight -> weight < 0)) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM, "The diffusion structure needs edge weights that are not negative.");
        }
        int n = walk.rows();
        double[] degrees = new double[n];
        double typical = Math.max(Vectors.largestMagnitude(walk.values()), Double.MIN_NORMAL);
        for (int node = 0; node < n; node++) {
            walk.add(node, node, Vectors.largestMagnitude(walk.row(node)) == 0 ? typical : 0);
            degrees[node] = Vectors.sum(walk.row(node));
        }
        Arrays.setAll(walk.values(), flat -> walk.values()[flat] / degrees[flat / n]);
        Matrix spread = walk;
        for (int step = 1; step < steps; step++) {
            spread = walk.times(spread, execution);
        }
        double total = Vectors.sum(degrees);
        Matrix byAxis = spread.transposed();
        Arrays.setAll(byAxis.values(), flat -> byAxis.values()[flat] * Math.sqrt(total / degrees[flat / n]));
        var cloud = new Cloud(byAxis, degrees, Vectors.largestMagnitude(byAxis.values()));
        return new PointCosts(cloud, cloud, Metric.EUCLIDEAN, 1)
                .problem()
                .costs()
                .toMatrix(execution);
    }
}
