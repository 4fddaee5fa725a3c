package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.embedding.SpectralEmbeddings;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.EnumSet;
import java.util.Set;

@Spec(
        name = "netlsd",
        summary = "A short vector that describes a graph's shape at every scale, without labels.",
        description = """
            The heat trace, the sum of `exp(-t lambda)` over the eigenvalues of the normalised Laplacian, divided by \
            the number of nodes, at `times` values of t spread geometrically from 0.01 to 100. An isolated node has \
            eigenvalue 0. All eigenvalues are computed, where Karate Club interpolates the middle ones, so time is \
            cubic in the nodes.""",
        reference = "Tsitsulin et al., NetLSD: Hearing the Shape of a Graph (2018)",
        inputs = GRAPH)
record NetLsd(
        @Param(
                doc = "The number of times t at which the heat trace is taken, which is the length of the vector.",
                orElse = "250",
                min = 2,
                max = 10_000)
        int times)
        implements EmbeddingMethod {
    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        return SpectralEmbeddings.heatTrace(item.graph(), times, execution);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return SpectralEmbeddings.eigendecompositionWorkload(item.graph())
                .plus(new Workload(20.0 * item.size() * times, 8.0 * times));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return EnumSet.of(ItemField.EDGES, ItemField.EDGE_WEIGHTS);
    }

    @Override
    public double length(CanonicalItem item) {
        return times;
    }

    @Override
    public Space space(CanonicalItem item) {
        SpectralEmbeddings.requireSize(item.graph());
        return Space.ANY;
    }
}
