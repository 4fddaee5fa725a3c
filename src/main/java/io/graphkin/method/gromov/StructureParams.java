package io.graphkin.method.gromov;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.gromov.LandmarkGromovSolver;
import io.graphkin.transport.gromov.Structure;
import java.util.EnumSet;
import java.util.Set;

/** How an item becomes a matrix of relations between its elements. */
record StructureParams(
        @Param(doc = STRUCTURE_DOC, orElse = "shortest-path")
        Structure structure,

        @Param(doc = DIFFUSION_STEPS_DOC, orElse = "1", min = 1, max = 1000)
        int diffusionSteps) {
    static final String STRUCTURE_DOC =
            "How a graph's nodes relate. `shortest-path` takes edge weights as lengths, and puts a pair without a "
                    + "path one longest edge beyond the furthest pair with one. `adjacency` sums the weights between two "
                    + "nodes. `euclidean` measures between `nodeFeatures`. `diffusion` compares where random walks from two nodes go, "
                    + "ignoring directions. Points always get Euclidean distances, and `distances` stay as given.";

    static final String DIFFUSION_STEPS_DOC =
            "The number of steps of the random walks when `structure` is `diffusion`.";

    Matrix of(CanonicalItem item, Execution execution) {
        return structure.of(item, diffusionSteps, execution);
    }

    /** Whether the relations are the distances between the item's features. */
    boolean areEuclidean(CanonicalItem item) {
        return switch (item.content().form()) {
            case GRAPH -> structure == Structure.EUCLIDEAN;
            case POINTS -> true;
            case DISTANCES -> false;
        };
    }

    boolean areAdjacency(CanonicalItem item) {
        return structure == Structure.ADJACENCY && item.content() instanceof Graph;
    }

    LandmarkGromovSolver.Side onDemand(CanonicalItem item, Execution execution) {
        boolean symmetric = item.content()
                .match(
                        graph -> !graph.directed() || structure != Structure.SHORTEST_PATH,
                        points -> true,
                        given -> given.distances().isSymmetric());
        return new LandmarkGromovSolver.Side(
                structure.onDemand(item, diffusionSteps, execution), symmetric, item.masses());
    }

    /** A forecast of {@link #onDemand}, with a transposed copy. */
    Workload onDemandWorkload(CanonicalItem item) {
        boolean computesRows =
                areEuclidean(item) || (item.content() instanceof Graph && structure == Structure.SHORTEST_PATH);
        return computesRows ? new Workload(0, 2 * item.content().bytes()) : workload(item);
    }

    /** The time of one row of {@link #onDemand}. */
    double rowNanos(CanonicalItem item) {
        if (item.content() instanceof Graph graph && structure == Structure.SHORTEST_PATH) {
            return (graph.edges().weights() == null ? 6.0 : 40.0)
                    * (graph.size() + graph.edges().count());
        }
        Matrix features = item.features();
        return item.size() * (0.7 + (features == null ? 0 : 0.1 * features.columns()));
    }

    Workload workload(CanonicalItem item) {
        double n = item.size();
        Matrix features = item.features();
        var entries = new Workload((15 + (features == null ? 0 : 0.3 * features.columns())) * n * n, 8 * n * n);
        return item.content().match(graph -> entries.plus(graphWorkload(graph)), points -> entries, given -> entries);
    }

    /** The further work that a graph's structure takes. */
    private Workload graphWorkload(Graph graph) {
        double n = graph.size();
        return switch (structure) {
            case DIFFUSION -> new Workload(n * n * n * (0.3 + 0.1 * diffusionSteps), 24 * n * n);
            case SHORTEST_PATH -> new Workload(6 * n * graph.edges().count(), graph.directed() ? 8 * n * n : 0);
            case ADJACENCY, EUCLIDEAN -> new Workload(0, graph.directed() ? 8 * n * n : 0);
        };
    }

    /** The fields that determine the relations and the masses. The caller may change the set. */
    Set<ItemField> reads() {
        return switch (structure) {
            case EUCLIDEAN -> EnumSet.of(ItemField.MASSES, ItemField.NODE_FEATURES);
            case DIFFUSION -> EnumSet.of(ItemField.MASSES, ItemField.EDGES, ItemField.EDGE_WEIGHTS);
            default -> ItemField.arcsAnd(ItemField.MASSES, ItemField.EDGE_WEIGHTS);
        };
    }

    Set<String> idleParams() {
        return structure == Structure.DIFFUSION ? Set.of() : Set.of("diffusionSteps");
    }
}
