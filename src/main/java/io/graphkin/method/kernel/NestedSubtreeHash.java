package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.ITERATIONS;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.SEED;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.wl.NestedHashFeatures;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "nested-subtree-hash",
        summary = "`wl-subtree` with a bounded number of features, for streams of graphs.",
        description = """
            At each level a subtree is hashed to a bucket, which it adds to with a random sign and which becomes the \
            node's label. Levels 0 to 3 have 30, 500, 5,000 and 10,000 buckets, and later ones 10,000, all times \
            `scale`. Collisions make the values noisy, and can make them negative.""",
        reference =
                "Li, Zhu, Chi and Zhang, Nested Subtree Hash Kernels for Large-Scale Graph Classification over Streams (2012)",
        inputs = GRAPH)
record NestedSubtreeHash(
        @Param(doc = ITERATIONS, orElse = "4", min = 0, max = 1000)
        int iterations,

        @Param(
                doc =
                        "The factor that multiplies the number of buckets at every level; more buckets mean fewer collisions.",
                orElse = "1",
                min = 1,
                max = 1_000_000)
        int scale,

        @Param(doc = SEED, orElse = "0") long seed,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return new NestedHashFeatures(iterations, scale, seed).of(item.graph(), execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return KernelWorkloads.relabelling(item.graph(), iterations);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(false);
    }
}
