package io.graphkin.method.gromov;

import static java.util.Objects.requireNonNull;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.method.Prepared;
import io.graphkin.method.Sketch;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Metric;
import io.graphkin.transport.MismatchCosts;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.StoredCosts;
import io.graphkin.transport.bound.DistanceQuantiles;
import io.graphkin.transport.bound.LabelHistogram;
import io.graphkin.transport.bound.QuantileSketch;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.gromov.MeasureNetwork;
import org.jspecify.annotations.Nullable;

/**
 * Lower bounds on Gromov-Wasserstein and its fused form, which hold for whatever plan the solver finds.
 *
 * @param quantiles one point per element: the quantiles of its relations to all elements
 * @param frames the sketch of those points
 * @param nodes the features or labels, if alpha gives them any weight
 * @param features the sketch of {@code nodes}, if they are features
 * @param labels the histogram of {@code nodes}, if they are labels
 */
record GromovSketch(
        double alpha,
        double meanSquare,
        Cloud quantiles,
        QuantileSketch frames,
        @Nullable Cloud nodes,
        @Nullable QuantileSketch features,
        @Nullable LabelHistogram labels)
        implements Sketch {
    /** The solver's cost is a difference of terms of the size of the mean squares, and carries their rounding. */
    private static final double ROUNDING = 1e-10;

    static GromovSketch of(Prepared<GromovMethod.PreparedNetwork> item, double alpha, Execution execution) {
        MeasureNetwork network = item.form().network();
        Cloud quantiles = DistanceQuantiles.of(network, execution);
        Cloud nodes = alpha < 1 ? item.form().nodes() : null;
        boolean labelled = item.item().features() == null;
        return new GromovSketch(
                alpha,
                network.meanSquare(),
                quantiles,
                QuantileSketch.of(quantiles),
                nodes,
                nodes != null && !labelled ? QuantileSketch.of(nodes) : null,
                nodes != null && labelled ? LabelHistogram.of(nodes) : null);
    }

    @Override
    public double cheapLowerBound(Sketch sketch) {
        if (!(sketch instanceof GromovSketch other)) {
            return 0;
        }
        double nodeBound = 0;
        if (features != null) {
            nodeBound = Math.pow(features.lowerBound(requireNonNull(other.features), 2), 2);
        } else if (labels != null) {
            nodeBound = labels.lowerBound(requireNonNull(other.labels));
        }
        return toDistance(alpha * Math.pow(frames.lowerBound(other.frames, 2), 2) + (1 - alpha) * nodeBound, other);
    }

    /** Solves one transport problem for both terms together, which is tighter than bounding each on its own. */
    @Override
    public double tightLowerBound(Sketch sketch, Execution execution) {
        if (!(sketch instanceof GromovSketch other)) {
            return 0;
        }
        Matrix costs = new PointCosts(quantiles, other.quantiles, Metric.EUCLIDEAN, 2).toMatrix(execution);
        if (nodes != null) {
            Cloud others = requireNonNull(other.nodes);
            Costs nodeCosts = features != null
                    ? new PointCosts(nodes, others, Metric.EUCLIDEAN, 2)
                            .problem()
                            .costs()
                    : new MismatchCosts(nodes, others);
            Vectors.interpolate(costs.values(), nodeCosts.toMatrix(execution).values(), 1 - alpha);
        }
        Solution solution = ExactSolver.UNLIMITED.solve(
                new Problem(new StoredCosts(costs), quantiles.masses(), other.quantiles.masses()), execution);
        return toDistance(solution.cost() - solution.convergence().residual(), other);
    }

    /** The square root of a cost, lowered by an allowance for rounding error. */
    private double toDistance(double cost, GromovSketch other) {
        return Math.sqrt(Math.max(0, cost * (1 - ROUNDING) - ROUNDING * (meanSquare + other.meanSquare)));
    }

    @Override
    public long bytes() {
        return quantiles.bytes()
                + frames.bytes()
                + (features == null ? 0 : features.bytes())
                + (labels == null ? 0 : labels.bytes());
    }
}
