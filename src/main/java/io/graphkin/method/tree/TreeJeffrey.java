package io.graphkin.method.tree;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Domain;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "tree-jeffrey",
        summary = "The symmetric KL divergence of two histograms, summed over all the levels of a hierarchy.",
        description = """
                For each edge, q and q' are its length times each item's mass below it. The value is the sum of `(q \
                - q') log(q / q')` over the edges. If every leaf is at depth 1, it is at least the square of \
                `tree-wasserstein`. Without a `tree`, q is the histogram itself. Mass that only one item has makes \
                it infinite, which is refused unless there is `smoothing`.""",
        reference = "Yamada et al., An Empirical Study of Self-Supervised Learning with Wasserstein Distance (2024)",
        inputs = {POINTS, GRAPH},
        domain = Domain.BINS)
record TreeJeffrey(
        TreeParams given,
        @Param(doc = HISTOGRAM_DOC) @Nullable EmbeddingMethod histogram,

        @Param(
                doc = "A constant added to every bin or edge weight inside the logarithm, so that mass that "
                        + "only one item has does not make the divergence infinite.",
                orElse = "0",
                min = 0)
        double smoothing,

        PointSource points)
        implements TreeHistogramMethod {
    @Override
    public Comparison compare(Prepared<Cloud> a, Prepared<Cloud> b, Set<Include> wanted, Execution execution) {
        double divergence = given.align(a.form(), b.form(), execution).jeffreysDivergence(smoothing);
        if (divergence == Double.POSITIVE_INFINITY) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "One has mass where the other has none, so the divergence is infinite; set params.smoothing, or use tree-wasserstein.");
        }
        return Comparison.of(divergence);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return given.tree() != null ? given.workload().repeated(8) : binAlignmentWorkload(a, b);
    }
}
