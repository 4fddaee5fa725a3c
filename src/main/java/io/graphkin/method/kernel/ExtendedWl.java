package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS;
import static io.graphkin.method.kernel.KernelDocs.ITERATIONS;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.RADIUS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.wl.ExtendedRelabelling;
import io.graphkin.kernel.wl.Relabelling;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.EnumSet;
import java.util.Set;

@Spec(
        name = "extended-wl",
        summary =
                "Weisfeiler-Lehman relabelling from whole neighbourhoods, which tells apart graphs that `wl-subtree` confuses.",
        description = """
            For each radius r from 1, labels restart from the input and are rewritten `iterations` times from each \
            node's radius-r neighbourhood; the kernel counts equal labels at every radius and level. `neighbours` is \
            plain Weisfeiler-Lehman, at radius 1 only. `dag` hashes the tree of shortest paths, `distance` the \
            labels with their distances, and `min-path` the least label sequence on a shortest path to each node. In \
            a directed graph, paths may use an edge either way, and its direction is part of its label.""",
        reference =
                "Da San Martino, Navarin and Sperduti, Graph Kernels exploiting Weisfeiler-Lehman Graph Isomorphism Test Extensions",
        inputs = GRAPH)
record ExtendedWl(
        @Param(doc = "Which view of a node's neighbourhood is hashed into its new label.", orElse = "dag")
        Relabelling relabelling,

        @Param(doc = RADIUS, orElse = "2", min = 1, max = 10)
        int radius,

        @Param(doc = ITERATIONS, orElse = "3", min = 0, max = 1000)
        int iterations,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        @Param(doc = EDGE_LABELS, orElse = "false") boolean edgeLabels)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new ExtendedRelabelling(item.graph(), edgeLabels, execution)
                .labelCounts(relabelling, radius, iterations);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        Graph graph = item.graph();
        if (relabelling == Relabelling.NEIGHBOURS) {
            return KernelWorkloads.relabelling(graph, iterations).plus(WorkingMemory.of(graph.bytes()));
        }
        Workload labels = KernelWorkloads.counting(graph.size(), (iterations + 1.0) * radius);
        Workload visits = KernelWorkloads.ballVisitsUpTo(graph, radius).repeated(iterations);
        if (relabelling == Relabelling.MIN_PATH) {
            // Each node of a ball has its path in a hash table.
            return labels.plus(visits.repeated(2)).plus(WorkingMemory.of((100 + 16.0 * radius) * graph.size()));
        }
        return labels.plus(visits);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return relabelling == Relabelling.DISTANCE
                ? EnumSet.of(ItemField.EDGES, ItemField.NODE_LABELS)
                : ItemField.labelledArcs(edgeLabels);
    }
}
