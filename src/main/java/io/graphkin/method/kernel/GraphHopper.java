package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.BfsBall;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.path.GraphHopperFeatures;
import io.graphkin.math.Matrix;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "graph-hopper",
        summary = "Compares the nodes met along shortest paths of equal length; takes continuous features.",
        description = """
            The sum, over all pairs of shortest paths with equally many nodes, of the node kernel at each position. \
            That kernel is the dot product of the `nodeFeatures`, as in GraKeL's linear `GraphHopper`; without \
            features it is 1 for equal labels. Paths count hops, and unlike in GraKeL all shortest paths between two \
            nodes count.""",
        reference = "Feragen et al., Scalable Kernels for Graphs with Continuous Attributes (2013)",
        inputs = GRAPH)
record GraphHopper(@Param(doc = NORMALIZE, orElse = "true") boolean normalize) implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return GraphHopperFeatures.of(item.graph(), execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double n = item.size();
        Matrix features = item.features();
        double axes = features == null ? 1 : features.columns();
        double depth = BfsBall.depth(item.graph());

        // In the end each axis or label has a feature for each position in each length of path.
        double kinds = features == null
                ? SparseVector.counting(item.graph().nodes().labelHashes()).size()
                : axes;
        double collecting = 150 * kinds * depth * depth;
        // From each source, every node finds its label and adds a count for each length that a path through it may
        // have.
        double perNode = 60 + 25 * Math.log(kinds) + (axes + 1) * (15 + 0.3 * depth);
        return new Workload(n * (n * perNode + 10.0 * item.graph().edges().count()) + collecting, 100 * n)
                .plus(WorkingMemory.of(item.graph().bytes()));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.arcsAnd(ItemField.describingNodes(item));
    }

    @Override
    public Space space(CanonicalItem item) {
        return ItemField.featureSpace(item);
    }
}
