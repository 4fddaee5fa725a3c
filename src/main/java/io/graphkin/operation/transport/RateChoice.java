package io.graphkin.operation.transport;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.data.Masses;
import io.graphkin.method.points.CoordinateRanges;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.transport.GradientFlowStepper;
import java.util.function.DoubleConsumer;

/**
 * Runs a flow that was given no rate. The usual rate suits squared distances on data of about unit scale, so it is
 * tried first. Where it diverges, swings or creeps, the flow is run again with steps that suit the data, and that run
 * is the answer if it ends clearly lower.
 */
record RateChoice(GradientFlow flow, Item start, GradientFlowStepper.Optimizer optimizer, boolean onSphere) {
    private static final double USUAL_DESCENT_RATE = 0.25;
    private static final double USUAL_ADAM_RATE = 0.01;

    /** A step with a line search takes about two comparisons beside the one for its gradient. */
    private static final double LINE_SEARCH_EFFORT = 2;

    GradientFlow.StepRule fixed(double rate) {
        return GradientFlow.StepRule.of(new GradientFlowStepper(
                optimizer, rate, onSphere, masses(), PointItems.points(start).columns()));
    }

    private double[] masses() {
        return Masses.normalized(start.masses(), start.content().size());
    }

    /** {@code admit} is told of a second run, as a multiple of the first's work, before it begins. */
    GradientFlow.Trajectory follow(DoubleConsumer admit, Execution execution) {
        boolean adam = optimizer == GradientFlowStepper.Optimizer.ADAM;
        GradientFlow.Trajectory usual = flow.attempt(
                        start, fixed(adam ? USUAL_ADAM_RATE : USUAL_DESCENT_RATE), execution)
                .orElse(null);
        if (usual != null && usual.hasArrived()) {
            return usual;
        }
        try {
            admit.accept(adam ? 1 : LINE_SEARCH_EFFORT);
        } catch (Fault fault) {
            if (usual == null || fault.code() != Fault.Code.TOO_LARGE) {
                throw fault;
            }
            return usual.withWarning(
                    "The usual rate may not suit these points, and there is no time to find another; set rate, or send the flow as a job.");
        }
        GradientFlow.Trajectory suited =
                flow.follow(start, adam ? fixed(adamRate()) : new LineSearch(onSphere, masses()), execution);
        if (usual == null) {
            return suited;
        }
        boolean fell = usual.lastLoss() < usual.losses()[0];
        return suited.lastLoss() < (fell ? 0.5 : 1) * usual.lastLoss() ? suited : usual;
    }

    /** Adam moves by about its rate on each axis, so this one can cross the data twice. */
    private double adamRate() {
        CoordinateRanges ranges = CoordinateRanges.of(PointItems.points(start));
        double width = ranges.maxWidth();
        CanonicalItem target = flow.target();
        if (target != null) {
            CoordinateRanges other = CoordinateRanges.of(requireNonNull(target.features()));
            width = other.min().length == ranges.min().length
                    ? ranges.union(other).maxWidth()
                    : Math.max(width, other.maxWidth());
        }
        return width * Math.min(0.1, 2.0 / flow.steps());
    }
}
