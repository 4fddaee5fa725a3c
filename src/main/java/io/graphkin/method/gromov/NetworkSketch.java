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
import io.graphkin.transport.bound.FrameSketch;
import io.graphkin.transport.bound.LabelShares;
import io.graphkin.transport.bound.Outlooks;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.gromov.Network;
import org.jspecify.annotations.Nullable;

/**
 * Bounds Gromov-Wasserstein and its fused form, whatever plan their search ends with.
 *
 * @param nodes the features or labels, if they count
 * @param features their sketch, if they are features
 * @param labels their shares, if they are labels
 */
record NetworkSketch(
        double alpha,
        double meanSquare,
        Cloud outlooks,
        FrameSketch frames,
        @Nullable Cloud nodes,
        @Nullable FrameSketch features,
        @Nullable LabelShares labels)
        implements Sketch {
    /** The solver's cost is a difference of terms of the size of the mean squares, and carries their rounding. */
    private static final double ROUNDING = 1e-10;

    static NetworkSketch of(Prepared<NetworkMethod.Form> item, double alpha, Execution execution) {
        Network network = item.form().network();
        Cloud outlooks = Outlooks.of(network, execution);
        Cloud nodes = alpha < 1 ? item.form().nodes() : null;
        boolean labelled = item.item().features() == null;
        return new NetworkSketch(
                alpha,
                network.meanSquare(),
                outlooks,
                FrameSketch.of(outlooks),
                nodes,
                nodes != null && !labelled ? FrameSketch.of(nodes) : null,
                nodes != null && labelled ? LabelShares.of(nodes) : null);
    }

    @Override
    public double quickBound(Sketch sketch) {
        var other = (NetworkSketch) sketch;
        double ofNodes = features != null
                ? Math.pow(features.bound(requireNonNull(other.features), 2), 2)
                : labels != null ? labels.bound(requireNonNull(other.labels)) : 0;
        return root(alpha * Math.pow(frames.bound(other.frames, 2), 2) + (1 - alpha) * ofNodes, other);
    }

    /** One plan must serve both terms. */
    @Override
    public double closeBound(Sketch sketch, Execution execution) {
        var other = (NetworkSketch) sketch;
        Matrix costs = new PointCosts(outlooks, other.outlooks, Metric.EUCLIDEAN, 2).toMatrix(execution);
        if (nodes != null) {
            Cloud others = requireNonNull(other.nodes);
            Costs ofNodes = features != null
                    ? new PointCosts(nodes, others, Metric.EUCLIDEAN, 2)
                            .problem()
                            .costs()
                    : new MismatchCosts(nodes, others);
            Vectors.mix(costs.values(), ofNodes.toMatrix(execution).values(), 1 - alpha);
        }
        Solution solution = ExactSolver.UNCAPPED.solve(
                new Problem(new StoredCosts(costs), outlooks.masses(), other.outlooks.masses()), execution);
        return root(solution.cost() - solution.convergence().residual(), other);
    }

    private double root(double cost, NetworkSketch other) {
        return Math.sqrt(Math.max(0, cost * (1 - ROUNDING) - ROUNDING * (meanSquare + other.meanSquare)));
    }

    @Override
    public long bytes() {
        return outlooks.bytes()
                + frames.bytes()
                + (features == null ? 0 : features.bytes())
                + (labels == null ? 0 : labels.bytes());
    }
}
