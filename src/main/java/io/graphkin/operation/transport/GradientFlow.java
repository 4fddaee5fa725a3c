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
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The loop of a gradient flow.
 *
 * @param methods the distance at each step, with some further parameters set
 * @param target null for the uniform distribution
 * @param kept the steps after which the points are recorded
 */
record GradientFlow(
        BiFunction<Integer, Map<String, Object>, PairMethod<?>> methods,
        @Nullable CanonicalItem target,
        Loss loss,
        int steps,
        Set<Integer> kept) {
    private static final Set<Include> GRADIENT = Set.of(Include.GRADIENT);

    /** Which number of a comparison is descended. */
    enum Loss {
        COST,
        VALUE
    }

    /** {@code losses} has one entry before each step, and one at the end. */
    record Trajectory(Matrix end, double[] losses, SortedMap<Integer, Matrix> snapshots, List<String> warnings) {
        Trajectory withWarning(String text) {
            return new Trajectory(
                    end,
                    losses,
                    snapshots,
                    Stream.concat(warnings.stream(), Stream.of(text)).toList());
        }

        double lastLoss() {
            return losses[losses.length - 1];
        }

        /** Whether the loss fell briskly throughout, or fell and then came to rest, so that no other rate would help. */
        boolean hasArrived() {
            int steps = losses.length - 1;
            if (lastLoss() <= losses[0] * Math.max(1e-3, Math.pow(0.9, steps))) {
                return true;
            }
            DoubleSummaryStatistics late =
                    Arrays.stream(losses, steps / 2, steps + 1).summaryStatistics();
            double lowest = Arrays.stream(losses).min().orElseThrow();
            return steps > 1 && late.getMax() - lowest < 0.01 * Math.min(lowest, losses[0] - lowest);
        }
    }

    /** How the points move, given their loss, its gradient, and a way to try other points under the same slices. */
    interface StepRule {
        Matrix step(Matrix points, Matrix gradient, double loss, ToDoubleFunction<Matrix> lossAt);

        static StepRule of(GradientFlowStepper stepper) {
            return (points, gradient, loss, lossAt) -> stepper.step(points, gradient);
        }
    }

    Workload workload(CanonicalItem start) {
        return PointItems.workload(methods.apply(0, Map.of()), start, target != null ? target : start, GRADIENT)
                .repeated(steps + 1.0)
                .plus(new Workload(0, (2.0 * kept.size() + 6) * start.content().bytes() + 8.0 * steps));
    }

    /** As {@link #follow}, but empty if the points leave the range of numbers. */
    Optional<Trajectory> attempt(Item start, StepRule rule, Execution execution) {
        return unlessDiverging(() -> follow(start, rule, execution));
    }

    private static <T> Optional<T> unlessDiverging(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Fault fault) {
            if (fault.code() == Fault.Code.INVALID_REQUEST && "/rate".equals(fault.pointer())) {
                return Optional.empty();
            }
            throw fault;
        }
    }

    Trajectory follow(Item start, StepRule rule, Execution execution) {
        List<String> warnings = new ArrayList<>();
        Matrix points = PointItems.points(start);
        double[] losses = new double[steps + 1];
        SortedMap<Integer, Matrix> snapshots = new TreeMap<>();
        int unconverged = 0;
        for (int step = 0; step <= steps; step++) {
            execution.checkpoint();
            CanonicalItem moving = CanonicalItem.of(PointItems.item(points, start.masses()), execution);
            Comparison comparison =
                    compare(methods.apply(step, Map.of()), moving, step, step < steps ? GRADIENT : Set.of(), execution);
            losses[step] = lossOf(comparison);
            if (step == 0) {
                warnings.addAll(comparison.remarks().warnings());
            }
            unconverged += comparison.convergence().converged() ? 0 : 1;
            if (kept.contains(step)) {
                snapshots.put(step, points);
            }
            if (step < steps) {
                points = rule.step(
                        points,
                        moving.inCallerOrder(gradient(comparison)),
                        losses[step],
                        trials(start, step, comparison, execution));
            }
        }
        if (unconverged > 0) {
            warnings.add("The distance's solver did not converge at " + unconverged + " of the steps.");
        }
        if (losses[steps] > 2 * losses[0]) {
            warnings.add("The loss rose; try a lower rate.");
        }
        return new Trajectory(points, losses, snapshots, warnings);
    }

    private double lossOf(Comparison comparison) {
        return loss == Loss.COST ? requireNonNull(comparison.cost()) : comparison.value();
    }

    /** The loss of other points. What was chosen to suit the pair stays fixed, as it does in the gradient. */
    private ToDoubleFunction<Matrix> trials(Item start, int step, Comparison current, Execution execution) {
        return points -> {
            execution.checkpoint();
            PairMethod<?> method = methods.apply(step, current.remarks().chosen());
            CanonicalItem moved = CanonicalItem.of(PointItems.item(points, start.masses()), execution);
            return unlessDiverging(() -> lossOf(compare(method, moved, step + 1, Set.of(), execution)))
                    .orElse(Double.POSITIVE_INFINITY);
        };
    }

    private Comparison compare(
            PairMethod<?> method, CanonicalItem moving, int step, Set<Include> wanted, Execution execution) {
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
