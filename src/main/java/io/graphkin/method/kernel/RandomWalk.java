package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.path.RandomWalkFeatures;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "random-walk",
        summary = "Counts the walks of every length that two graphs have, without regard to labels.",
        description = """
            The sum over lengths k of `decay^k` times the two graphs' numbers of walks of length k, as GraKeL's \
            geometric `RandomWalk`. A walk counts the product of its edge weights. The infinite sum needs `decay` \
            below one over the square of each graph's largest eigenvalue; where GraKeL returns a meaningless number, \
            this is refused with the largest decay allowed.""",
        reference = "Gärtner, Flach and Wrobel, On Graph Kernels: Hardness Results and Efficient Alternatives (2003)",
        inputs = GRAPH)
record RandomWalk(
        @Param(doc = "A shared walk weighs `decay` to the power of its length.", orElse = "0.01", min = 1e-100, max = 1)
        double decay,

        @Param(doc = "The length of the longest walks to count. By default all lengths count.", min = 0, max = 10_000)
        @Nullable
        Integer steps,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new RandomWalkFeatures(decay, steps).of(item.graph(), execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double products = new RandomWalkFeatures(decay, steps).estimatedProducts(item.graph());
        return new Workload(
                products
                        * (100 + 10.0 * item.size() + 8.0 * item.graph().edges().count()),
                40.0 * item.size());
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.arcsAnd(ItemField.EDGE_WEIGHTS);
    }
}
