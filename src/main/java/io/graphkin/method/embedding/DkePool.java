package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.Method;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.GaussianPooling;
import java.util.Map;
import java.util.Set;

@Spec(
        name = "dke-pool",
        summary = "One vector from the mean and covariance of a point set, or of a graph's nodes, with no training.",
        description = """
            With m the mean, S the covariance, R its square root and E the matrix with the blocks `S + m m'`, m, m' \
            and 1: `plain` is `S m` and `robust` is `R m`; both are 0 for centred sets. The baselines are `ing` (`S \
            + m m'` and m), `embd` (E), `vcat` (S and m), `rvcat` (R and m), `rembd` (the root of E), `rem` (E with \
            a ridge on S) and `prm` (the logarithm of that at determinant 1). The paper only names the last five, so \
            their definitions here are Graphkin's own.""",
        reference = "Chen et al., Distribution Knowledge Embedding for Graph Pooling (2022)",
        inputs = {POINTS, GRAPH})
record DkePool(
        @Param(
                doc = "Which vector to make from the mean and the covariance; the method's description defines each.",
                orElse = "robust")
        GaussianPooling form,

        @Param(
                doc = "The number of Newton-Schulz steps that approximate a matrix square root; they "
                        + "underestimate the roots of small eigenvalues. 0 takes the exact root.",
                orElse = "5",
                min = 0,
                max = 20)
        int rootSteps,

        @Param(
                doc = "The amount that the forms `rem` and `prm` add to the diagonal of the covariance.",
                orElse = "0.001",
                min = 0)
        double ridge,

        PointSource points)
        implements EmbeddingMethod, PointMethod<double[]> {
    /** The time of a dense decomposition grows with the cube of this. */
    private static final int MAX_DIMENSIONS = 2000;

    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = points.cloud(item, execution);
        cloud.requirePowersInRange(cloud, 3);
        return form.apply(cloud, rootSteps, ridge, execution);
    }

    @Override
    public double length(CanonicalItem item) {
        return form.length(points.dimension(item));
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double d = points.dimension(item);
        double square = form == GaussianPooling.PLAIN ? d : d * d;
        return points.workload(item)
                .plus(new Workload(
                        square * (item.size() + 5 * square / d),
                        8 * length(item) + 48 * square + 16 * d * item.size()));
    }

    @Override
    public Space space(CanonicalItem item) {
        if (form != GaussianPooling.PLAIN && points.dimension(item) > MAX_DIMENSIONS) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Only the form plain takes more than " + MAX_DIMENSIONS + " dimensions.");
        }
        return points.space(item);
    }

    @Override
    public Set<String> unusedParams() {
        return Method.unless(Map.of("rootSteps", form.takesRoot(), "ridge", form.takesRidge()));
    }
}
