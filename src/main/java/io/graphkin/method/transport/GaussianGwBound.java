package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Gaussian;
import java.util.Set;

@Spec(
        name = "gaussian-gw-bound",
        summary = "Compares how point sets are stretched, in any pose or dimension, from their covariances alone.",
        description = """
                With a and b the covariances' eigenvalues in descending order, padded with zeros, `cost` is \
                `4 (sum a - sum b)^2 + 4 (|a| - |b|)^2 + 4 |a - b|^2`, and `value` its square root. That bounds \
                Gromov-Wasserstein on squared distances between Gaussians from above; for other sets it is only a guide.""",
        reference =
                "Delon, Desolneux and Salmona, Gromov-Wasserstein Distances between Gaussian Distributions (2022); Haviv et al., Wasserstein Wormhole (2024)",
        inputs = {POINTS, GRAPH},
        version = 2)
record GaussianGwBound(PointSource points) implements GaussianMethod {
    @Override
    public Comparison compare(Prepared<Gaussian> a, Prepared<Gaussian> b, Set<Include> wanted, Execution execution) {
        return Comparison.ofCost(a.form().gromovWassersteinBound(b.form()), 2, Convergence.CLOSED_FORM);
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return new Workload(100 + 10 * (points.dimension(a) + points.dimension(b)), 0);
    }

    /** Any two sets can be compared. */
    @Override
    public Space space(CanonicalItem item) {
        points.space(item);
        return Space.ANY;
    }
}
