package io.graphkin.method.tree;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.tree.HistogramPair;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "total-variation",
        summary = "The share of mass that two histograms do not have in common, however near their bins are.",
        description = """
                Half the sum of `|a - b|` over the bins, from 0 to 1. Points are the same bin only if they are \
                equal. It is `tree-wasserstein` on a star whose edges have length 1/2. It is also the robust \
                tree-Wasserstein distance on any tree: half the greatest `tree-wasserstein` over all edge lengths \
                that put every leaf at depth 1.""",
        reference = "Yamada et al., An Empirical Study of Self-Supervised Learning with Wasserstein Distance (2024)",
        inputs = {POINTS, GRAPH})
record TotalVariation(@Param(doc = HISTOGRAM_DOC) @Nullable EmbeddingMethod histogram, PointSource points)
        implements HistogramMethod {
    @Override
    public Comparison compare(Prepared<Cloud> a, Prepared<Cloud> b, Set<Include> wanted, Execution execution) {
        return Comparison.ofCost(
                Math.min(
                        1,
                        HistogramPair.onSharedBins(a.form(), b.form(), execution)
                                        .l1Distance()
                                / 2),
                1,
                Convergence.CLOSED_FORM);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return binAlignmentWorkload(a, b);
    }
}
