package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.path.GraphletCounter;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.EnumSet;
import java.util.Set;

@Spec(
        name = "graphlet",
        summary = "Counts the small connected shapes in a graph, without regard to labels.",
        description = """
            A feature is a connected graph on `size` nodes, counted exactly as an induced subgraph, as in GraKeL's \
            `GraphletSampling` without sampling, except that GraKeL 0.1.11 adds one to each count of a graphlet that \
            an earlier graph has too. Loops and parallel edges are left out. A graph smaller than `size` has no \
            features. Dense graphs have very many such subgraphs, and are refused if the forecast of the work is too \
            high.""",
        reference = "Shervashidze et al., Efficient Graphlet Kernels for Large Graph Comparison (2009)",
        inputs = GRAPH)
record Graphlet(
        @Param(doc = "The number of nodes in each subgraph that is counted.", orElse = "4", min = 3, max = 5)
        int size,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new GraphletCounter(item.graph(), size, execution).counts();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        Graph graph = item.graph();
        double arcs = graph.out().edges().length;
        // The last node is only counted. Each one before it has its neighbours marked and unmarked.
        double counting = 4 * GraphletCounter.maxSubgraphCount(graph, size);
        double extending = (30 + 4 * arcs / graph.size()) * GraphletCounter.maxSubgraphCount(graph, size - 1);
        return new Workload(2000 + 150.0 * graph.size() + 30 * arcs + counting + extending, 2 * graph.bytes());
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return EnumSet.of(ItemField.EDGES);
    }
}
