package io.graphkin.transport.gromov;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.DistanceMatrix;
import io.graphkin.data.Graph;
import io.graphkin.data.ShortestPaths;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Metric;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.StoredCosts;
import java.util.Arrays;
import java.util.function.Supplier;

/** How a graph becomes a matrix of relations between its nodes. */
public enum Structure {
    /** Path lengths. A pair without a path is one longest edge further apart than the furthest pair with one. */
    SHORTEST_PATH,
    /** The summed weights of the edges from one node to another. */
    ADJACENCY,
    /** Distances between the nodes' features. */
    EUCLIDEAN,
    /** Diffusion distances. */
    DIFFUSION;

    /** The relations within an item. Points always get Euclidean distances, and given distances stay as they are. */
    public Matrix of(CanonicalItem item, int diffusionSteps, Execution execution) {
        return item.content()
                .match(
                        graph -> switch (this) {
                            case SHORTEST_PATH -> pathLengths(graph, execution);
                            case ADJACENCY -> graph.adjacencyMatrix();
                            case EUCLIDEAN -> euclideanDistances(item).toMatrix(execution);
                            case DIFFUSION -> DiffusionDistances.distances(graph, diffusionSteps, execution);
                        },
                        points -> euclideanDistances(item).toMatrix(execution),
                        DistanceMatrix::distances);
    }

    /** The same relations, with Euclidean distances and path lengths computed on demand. */
    public Costs onDemand(CanonicalItem item, int diffusionSteps, Execution execution) {
        Supplier<Costs> stored = () -> new StoredCosts(of(item, diffusionSteps, execution));
        return item.content()
                .match(
                        graph -> switch (this) {
                            case SHORTEST_PATH -> PathLengths.of(graph, execution);
                            case EUCLIDEAN -> euclideanDistances(item);
                            case ADJACENCY, DIFFUSION -> stored.get();
                        },
                        points -> euclideanDistances(item),
                        given -> stored.get());
    }

    private static Costs euclideanDistances(CanonicalItem item) {
        Matrix features = item.features();
        if (features == null) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "The euclidean structure needs nodeFeatures; use shortest-path or adjacency.");
        }
        Cloud cloud = Cloud.of(features, item.masses());
        cloud.requirePowersInRange(cloud, 2);
        return new PointCosts(cloud, cloud, Metric.EUCLIDEAN, 1);
    }

    private static Matrix pathLengths(Graph graph, Execution execution) {
        Matrix lengths = ShortestPaths.allPairs(graph, execution);
        double[] values = lengths.values();
        execution.checkpoint();
        double unreachable = PathLengths.unreachable(
                graph, Arrays.stream(values).filter(Double::isFinite).max().orElseThrow());
        execution.checkpoint();
        Arrays.setAll(values, i -> Math.min(values[i], unreachable));
        return lengths;
    }
}
