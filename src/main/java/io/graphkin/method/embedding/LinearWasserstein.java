package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.Masses;
import io.graphkin.data.PointSet;
import io.graphkin.data.WorkingMemory;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.FittedBarycenter;
import io.graphkin.method.Space;
import io.graphkin.method.Trainable;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.linear.AttributedGraph;
import io.graphkin.transport.linear.Linearization;
import io.graphkin.transport.linear.ProximalSolver;
import java.util.List;
import java.util.Map;

@Spec(
        name = "linear-wasserstein",
        summary =
                "A vector for each point set whose distances approximate Wasserstein, for one transport solve per set.",
        description = """
            Fitting finds a barycenter of K points. A set's vector is, for each of those, the mean of the points that \
            an exact plan sends there, divided by `sqrt(K)`. It is `linear-fgw` at alpha 0, without rescaling.""",
        reference = "Wang, Slepčev, Basu, Ozolek and Rohde, A Linear Optimal Transportation Framework (2013)",
        inputs = {POINTS, GRAPH})
record LinearWasserstein(ReferenceParams reference, PointSource points, Weights weights)
        implements EmbeddingMethod, PointMethod<double[]>, Trainable, FittedBarycenter {
    private static final Linearization EXACT = new Linearization(new ProximalSolver(0, 1, 0));

    private AttributedGraph weightedPoints(CanonicalItem item, Execution execution) {
        return new AttributedGraph(points.of(item, execution), null, item.masses());
    }

    @Override
    public Weights fit(Corpus corpus, Execution execution) {
        return Weights.of(Map.of(
                "features",
                reference
                        .fit(EXACT, corpus.items(), this::weightedPoints, execution)
                        .features()));
    }

    @Override
    public Workload forecastFit(List<CanonicalItem> items) {
        // Each round makes the items' points anew, and a few at a time.
        Workload clouds = items.stream().map(points::workload).reduce(Workload.NONE, Workload::then);
        return reference
                .fitting(items, points.dimension(items.get(0)), 0)
                .plus(new Workload(reference.rounds() * clouds.nanos(), 4 * clouds.bytes()));
    }

    @Override
    public Content average() {
        return new PointSet(weights.get("features"));
    }

    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        Matrix features = weights.get("features");
        return EXACT.embed(
                weightedPoints(item, execution),
                new AttributedGraph(features, null, Masses.normalized(null, features.rows())),
                execution);
    }

    @Override
    public double length(CanonicalItem item) {
        return weights.get("features").values().length;
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double size = weights.get("features").rows();
        Workload cloud = points.workload(item);
        Workload solve = ExactSolver.workload(item.size(), size, points.dimension(item));
        return new Workload(cloud.nanos() + solve.nanos(), 8 * length(item))
                .plus(WorkingMemory.of(cloud.bytes() + Math.max(solve.bytes(), 32 * size * item.size())));
    }

    @Override
    public Space space(CanonicalItem item) {
        ReferenceParams.requireWidth(weights, points.dimension(item));
        return points.space(item);
    }
}
