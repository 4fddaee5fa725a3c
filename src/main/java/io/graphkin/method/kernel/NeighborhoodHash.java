package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.EDGE_LABELS_AS_NODES;
import static io.graphkin.method.kernel.KernelDocs.ITERATIONS;
import static io.graphkin.method.kernel.KernelDocs.MATCH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.SEED;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.kernel.Match;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.code.EdgeSubdivision;
import io.graphkin.kernel.code.XorRelabelling;
import io.graphkin.math.Hashes;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.Set;

@Spec(
        name = "neighborhood-hash",
        summary = "Relabels with rotations and exclusive or: the cheapest relabelling, and the coarsest.",
        description = """
            Each label gets a random word. A round rotates a node's word by one bit and combines it with its out-\
            neighbours' by exclusive or, so equal neighbours cancel in pairs unless `countSensitive` is set. Levels \
            0 to `iterations` are summed under `match`; GraKeL's `NeighborhoodHash` instead averages a Tanimoto \
            coefficient over levels from 1, on words drawn per data set.""",
        reference = "Hido and Kashima, A Linear-Time Graph Kernel (2009)",
        inputs = GRAPH)
record NeighborhoodHash(
        @Param(doc = ITERATIONS, orElse = "3", min = 0, max = 1000)
        int iterations,

        @Param(doc = "The length of each node's label word, in bits.", orElse = "64", min = 2, max = 64)
        int bits,

        @Param(
                doc = "Whether to count the neighbours with equal words, which otherwise cancel in pairs.",
                orElse = "false")
        boolean countSensitive,

        @Param(doc = SEED, orElse = "0") long seed,

        @Param(doc = MATCH, orElse = "dot") Match match,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize,

        @Param(doc = EDGE_LABELS_AS_NODES, orElse = "false") boolean edgeLabels)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        Graph graph = EdgeSubdivision.of(item.graph(), edgeLabels);
        long[] words = Arrays.stream(graph.nodes().labelHashes())
                .map(label -> Hashes.pair(seed, label))
                .toArray();
        return match.of(
                new XorRelabelling(bits, countSensitive).levels(graph, words, iterations, execution), execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return KernelWorkloads.codeRelabelling(item.graph(), iterations, edgeLabels);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(edgeLabels);
    }
}
