package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS;
import static io.graphkin.method.kernel.KernelDocs.ITERATIONS;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.RADIUS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.data.Nodes;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.kernel.wl.ExtendedRelabelling;
import io.graphkin.kernel.wl.Relabelling;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

        @Param(doc = EDGE_LABELS, orElse = "false") boolean edgeLabels,

        @Param(
                doc =
                        "The kernel to apply to the relabelled graphs of each radius and level: any method that has features. By default equal labels are counted.")
        @Nullable
        FeatureMethod base)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        var labelling = new ExtendedRelabelling(item.graph(), edgeLabels, execution);
        if (base == null) {
            return labelling.labelCounts(relabelling, radius, iterations);
        }
        var sums = new SparseVectorBuilder(execution);
        long[][] levels = labelling.labels(relabelling, radius, iterations);
        for (int level = 0; level < levels.length; level++) {
            execution.checkpoint();
            SparseVector features = base.prepare(relabelled(item, levels[level]), execution);
            sums.addBlock(level, base.normalize() ? features.normalized() : features);
        }
        return sums.toVector();
    }

    private static CanonicalItem relabelled(CanonicalItem item, long[] labels) {
        Nodes nodes = item.graph().nodes();
        Labels texts =
                Labels.of(Arrays.stream(labels).mapToObj(SparseVector::keyText).toList());
        return item.withContent(new Graph(
                new Nodes(nodes.count(), texts, nodes.features(), nodes.ids()),
                item.graph().edges()));
    }

    @Override
    public Space space(CanonicalItem item) {
        return base == null ? Space.ANY : base.space(item);
    }

    @Override
    public Optional<String> itemWarning(CanonicalItem item) {
        return base == null ? Optional.empty() : base.itemWarning(item);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        if (base == null) {
            return forecastRelabelling(item);
        }
        double levels = (iterations + 1.0) * radius;
        // Under new labels the base kernel may find more features than under the given ones, so its memory counts
        // twice.
        Workload one = base.forecastPreparation(item)
                .plus(new Workload(300.0 * item.size() + 2 * item.graph().bytes(), 0));
        return forecastRelabelling(item)
                .plus(new Workload(levels * one.nanos(), 2 * levels * one.bytes(), one.workingBytes()))
                .plus(WorkingMemory.of(100.0 * item.size() + 2 * item.graph().bytes()));
    }

    private Workload forecastRelabelling(CanonicalItem item) {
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
        Set<ItemField> fields = EnumSet.of(ItemField.EDGES, ItemField.NODE_LABELS);
        fields.addAll(relabelling == Relabelling.DISTANCE ? Set.of() : ItemField.labelledArcs(edgeLabels));
        fields.addAll(base == null ? Set.of() : base.reads(item));
        return fields;
    }
}
