package io.graphkin.method.transport;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Svd;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.Prepared;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Gaussian;
import java.util.Set;

@Spec(
        name = "gaussian-frechet",
        summary = "The Wasserstein distance between Gaussians with the sets' means and covariances: a lower "
                + "bound on `wasserstein` that takes no longer to compare for larger sets.",
        description = """
                `cost` is `|m1 - m2|^2 + tr(S1 + S2 - 2 (S1^1/2 S2 S1^1/2)^1/2)`, and `value` its square root. Covariances \
                are weighted by the masses, without the factor `n / (n - 1)`, so the value is never above `wasserstein`.""",
        reference =
                "Gelbrich, On a Formula for the L2 Wasserstein Metric (1990); Haviv et al., Wasserstein Wormhole (2024)",
        inputs = {POINTS, GRAPH},
        version = 2)
record GaussianFrechet(PointSource points) implements GaussianMethod {
    @Override
    public Comparison compare(Prepared<Gaussian> a, Prepared<Gaussian> b, Set<Include> wanted, Execution execution) {
        return Comparison.ofCost(
                a.item().hash().equals(b.item().hash()) ? 0 : a.form().squaredWasserstein(b.form(), execution),
                2,
                Convergence.CLOSED_FORM);
    }

    /** It works with standard deviations, and never adds the squares of a wide and a narrow axis. */
    @Override
    public double maxAxisRatio() {
        return 1e11;
    }

    @Override
    public Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double dimension = points.dimension(a);
        return Svd.workload(dimension, dimension)
                .plus(new Workload(2000 + 0.5 * Math.pow(dimension, 3), 16 * dimension * dimension));
    }
}
