package io.graphkin.operation.transport;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.UniformityMethod;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.GradientFlowStepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The loop of a gradient flow.
 *
 * @param methods the distance at each step
 * @param target null for the uniform distribution
 * @param kept the steps after which the points are recorded
 */
record GradientFlow(
        IntFunction<PairMethod<?>> methods, @Nullable CanonicalItem target, Loss loss, int steps, Set<Integer> kept) {
    private static final Set<Include> GRADIENT = Set.of(Include.GRADIENT);

    /** Which number of a comparison is descended. */
    enum Loss {
        COST,
        VALUE
    }

    /** {@code losses} has one entry before each step, and one at the end. */
    record Trajectory(Matrix end, double[] losses, SortedMap<Integer, Matrix> snapshots, List<String> warnings) {}

    Workload workload(CanonicalItem start) {
        return PointItems.workload(methods.apply(0), start, target != null ? target : start, GRADIENT)
                .repeated(steps + 1.0)
                .plus(new Workload(0, (2.0 * kept.size() + 6) * start.content().bytes() + 8.0 * steps));
    }

    Trajectory follow(Item start, GradientFlowStepper stepper, Execution execution) {
        Matrix points = PointItems.points(start);
        double[] losses = new double[steps + 1];
        SortedMap<Integer, Matrix> snapshots = new TreeMap<>();
        int unconverged = 0;
        for (int step = 0; step <= steps; step++) {
            execution.checkpoint();
            CanonicalItem moving = CanonicalItem.of(PointItems.item(points, start.masses()), execution);
            Comparison comparison = compare(moving, step, execution);
            losses[step] = loss == Loss.COST ? requireNonNull(comparison.cost()) : comparison.value();
            unconverged += comparison.convergence().converged() ? 0 : 1;
            if (kept.contains(step)) {
                snapshots.put(step, points);
            }
            if (step < steps) {
                points = stepper.step(points, moving.inCallerOrder(gradient(comparison)));
            }
        }
        List<String> warnings = new ArrayList<>();
        if (unconverged > 0) {
            warnings.add("The distance's solver did not converge at " + unconverged + " of the steps.");
        }
        if (losses[steps] > 2 * losses[0]) {
            warnings.add("The loss rose; try a lower rate.");
        }
        return new Trajectory(points, losses, snapshots, warnings);
    }

    private Comparison compare(CanonicalItem moving, int step, Execution execution) {
        PairMethod<?> method = methods.apply(step);
        Set<Include> wanted = step < steps ? GRADIENT : Set.of();
        try {
            if (!Arrays.stream(requireNonNull(moving.features()).values()).allMatch(InputNumbers::isInRange)) {
                throw new Fault(Fault.Code.NUMERIC_RANGE, "");
            }
            return target != null
                    ? PointItems.compare(method, moving, target, wanted, execution)
                    : ((UniformityMethod<?>) method).prepareAndCompareWithUniform(moving, wanted, execution);
        } catch (Fault fault) {
            throw step > 0 && fault.code() == Fault.Code.NUMERIC_RANGE
                    ? new Fault(
                            Fault.Code.INVALID_REQUEST,
                            "The points left the range of numbers at step " + step + "; lower the rate.",
                            "/rate")
                    : fault;
        }
    }

    /** At a cost of 0 its root has no slope, and the points rest. */
    private Matrix gradient(Comparison comparison) {
        Gradient gradient = comparison.details().gradient();
        if (gradient == null) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    "With these params the method gives no gradient to follow.",
                    "/params");
        }
        double cost = requireNonNull(comparison.cost());
        Matrix slope = gradient.a().copy();
        double chainRule = loss == Loss.COST ? 1 : comparison.value() / (comparison.p() * cost);
        Vectors.scale(slope.values(), cost <= 0 ? 0 : chainRule);
        return slope;
    }
}
