package io.graphkin.method.kernel;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.method.kernel.KernelDocs.NORMALIZE;
import static io.graphkin.method.kernel.KernelDocs.SEED;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.minhash.KaryTreePatterns;
import io.graphkin.kernel.minhash.MinHashFeatures;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "kath",
        summary = "A fixed-size MinHash fingerprint of the subtree patterns in a graph, for finding near-duplicates.",
        description = """
            Each node keeps `children` of its out-neighbours, and its pattern at a level is its own and theirs at \
            the level before. The kernel is the sum, over levels 0 to `depth`, of the share of `hashes` MinHash \
            values that agree, which estimates the Jaccard index of the sets of patterns. `naive` keeps the \
            neighbours with the least labels (integers by value, then texts); `minhash` lets a hash choose each \
            child's label. Unlike in the paper, ties go by pattern and not by node number, so numbering does not \
            matter.""",
        reference = "Wu, Li, Chen, Zhu and Zhang, K-Ary Tree Hashing for Fast Graph Classification",
        inputs = GRAPH)
record Kath(
        @Param(
                doc = "How a node's children are chosen among its neighbours: `naive` by smallest label, or "
                        + "`minhash` by a hash.",
                orElse = "naive")
        KaryTreePatterns.Selection selection,

        @Param(doc = "The number of neighbours that each node keeps as its children.", orElse = "4", min = 1, max = 64)
        int children,

        @Param(doc = "The depth of the deepest subtree patterns.", orElse = "4", min = 0, max = 100)
        int depth,

        @Param(
                doc = "The number of MinHash values for each level; more give a less noisy estimate.",
                orElse = "300",
                min = 1,
                max = 10_000)
        int hashes,

        @Param(doc = SEED, orElse = "0") long seed,

        @Param(doc = NORMALIZE, orElse = "true") boolean normalize)
        implements FeatureMethod {
    @Override
    public SparseVector prepare(CanonicalItem item, Execution execution) {
        return MinHashFeatures.of(
                new KaryTreePatterns(selection, children, seed).levels(item.graph(), depth, execution),
                hashes,
                seed,
                execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double levels = depth + 1.0;
        double n = item.size();
        double sorting = 20 + 15 * Math.log1p(item.graph().edges().count() / n);
        double perArc = selection == KaryTreePatterns.Selection.NAIVE ? sorting : sorting + 6.0 * children;
        double patterns = depth
                * (n * (40 + 10.0 * children)
                        + 2 * perArc * item.graph().edges().count());
        // Ranking the labels takes a hash table of their texts.
        return new Workload(patterns + levels * (n * (50 + hashes) + 100.0 * hashes), levels * (16.0 * hashes + 8 * n))
                .plus(WorkingMemory.of(16 * levels * hashes + 120 * n));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return ItemField.labelledArcs(false);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return new Workload(20 + (depth + 1.0) * hashes / 4, 0);
    }
}
