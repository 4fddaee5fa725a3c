package io.graphkin.transport.gromov;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import io.graphkin.transport.exact.PartialSolver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Conditional gradient for Gromov-Wasserstein problems whose plans need not keep the masses. The first start is the
 * independent coupling, as in POT; each restart pins one element of each side together and places the others by their
 * relations to those. Anchors go through all of the second side before any comes again.
 *
 * <p>References: Vincent-Cuaz et al., Semi-relaxed Gromov-Wasserstein divergence (2022); Chapel, Alaya and Gasso,
 * Partial Optimal Transport with Applications on Positive-Unlabeled Learning (2020).
 */
public final class RelaxedDescent {
    /** A gain below this share of the terms is rounding. */
    private static final double ROUNDING = 1e-15;

    /** The share by which a start's costs are shaken, so that elements that look alike do not all go to one place. */
    private static final double JITTER = 1e-6;

    /** Short steps zigzag for thousands more; where rows are free, moving them singly ends that after this many. */
    private static final int SHORT_STEPS_BEFORE_ROWS = 8;

    private final GromovProblem problem;
    private final GromovSolver settings;
    private final Execution execution;
    private final Matrix gradient;
    private final Matrix vertexImage;

    /** How much moves under caps on both sides; null if all of the first side does, and the second has none. */
    private final @Nullable Double partialMass;

    /** {@code gap} is the duality gap before the step, and {@code length} at most 1. */
    private record Step(double gap, double length, double gain) {}

    private RelaxedDescent(
            GromovProblem problem, GromovSolver settings, @Nullable Double partialMass, Execution execution) {
        this.problem = problem;
        this.settings = settings;
        this.partialMass = partialMass;
        this.execution = execution;
        gradient = problem.newMatrix();
        vertexImage = problem.newMatrix();
    }

    /** Keeps the first side's masses, and lets the second take any where it has some. */
    public static GromovSolver.Result semiRelaxed(GromovProblem problem, GromovSolver settings, Execution execution) {
        return new RelaxedDescent(problem, settings, null, execution).solve();
    }

    /** Moves {@code mass}, with both sides' masses as caps. */
    public static GromovSolver.Result partial(
            GromovProblem problem, double mass, GromovSolver settings, Execution execution) {
        return new RelaxedDescent(problem, settings, mass, execution).solve();
    }

    private GromovSolver.Result solve() {
        GromovSolver.Result best = descend(RelaxedPlan.independent(problem, partialMass != null ? partialMass : 1));
        int[] anchors = new SeededRandom(settings.seed(), -1)
                .nextPermutation(problem.second().size());
        for (int restart = 0; restart < settings.restarts() && best.cost() > 0; restart++) {
            int row = new SeededRandom(settings.seed(), -2L - restart / anchors.length)
                    .nextInt(problem.first().size());
            GromovSolver.Result result = descend(
                    anchored(row, anchors[restart % anchors.length], new SeededRandom(settings.seed(), restart)));
            best = result.cost() < best.cost() ? result : best;
        }
        return best;
    }

    private Plan steepestVertex() {
        Problem linear = problem.linear(gradient);
        return partialMass == null
                ? PartialSolver.nearest(linear, execution).withoutZeros()
                : PartialSolver.solve(linear, partialMass, execution).plan().get();
    }

    private RelaxedPlan anchored(int row, int column, SeededRandom random) {
        int m = gradient.columns();
        Arrays.setAll(gradient.values(), flat -> {
            double gap = problem.first().relations().get(row, flat / m)
                    - problem.second().relations().get(column, flat % m);
            return problem.alpha() * gap * gap;
        });
        problem.addFeatureCosts(gradient);
        double shake = JITTER * Vectors.largestMagnitude(gradient.values());
        Arrays.setAll(gradient.values(), flat -> gradient.values()[flat] + shake * random.nextDouble());
        Plan start = steepestVertex();
        var state = new RelaxedPlan(problem, problem.newMatrix(), problem.newMatrix(), rowsOf(start), columnsOf(start));
        start.addTo(state.plan(), 1);
        problem.applyQuadratic(start, state.image(), gradient, execution);
        return state;
    }

    private RelaxedPlan.Side rowsOf(Plan plan) {
        return RelaxedPlan.Side.of(problem.first(), plan.rowSums(problem.first().size()));
    }

    private RelaxedPlan.Side columnsOf(Plan plan) {
        return RelaxedPlan.Side.of(
                problem.second(), plan.transposed().rowSums(problem.second().size()));
    }

    private GromovSolver.Result descend(RelaxedPlan state) {
        double gap = 0;
        int shortSteps = 0;
        for (int iteration = 1; iteration <= settings.mostIterations(); iteration++) {
            double least =
                    Math.max(settings.tolerance() * state.objective(), ROUNDING * problem.alpha() * state.squares());
            Step step = step(state);
            gap = Math.max(0, step.gap);
            shortSteps += step.length < 1 ? 1 : 0;
            boolean settled = step.gain <= least;
            if (partialMass == null && (settled || shortSteps > SHORT_STEPS_BEFORE_ROWS)) {
                settled &= !state.reassignRows(least + ROUNDING * state.objective(), execution);
            }
            if (settled) {
                return result(state, new Convergence(true, iteration, gap));
            }
        }
        return result(state, new Convergence(false, settings.mostIterations(), gap));
    }

    private Step step(RelaxedPlan state) {
        for (int row = 0; row < gradient.rows(); row++) {
            state.gradient(row, gradient.values(), row * gradient.columns());
        }
        Plan vertex = steepestVertex();
        double gap = Vectors.dot(gradient.values(), state.plan().values()) - vertex.dot(gradient);
        problem.applyQuadratic(vertex, vertexImage, gradient, execution);
        RelaxedPlan.Side rows = rowsOf(vertex);
        RelaxedPlan.Side columns = columnsOf(vertex);

        // Along the segment to the vertex, the objective changes by curvature * t^2 - gap * t.
        double cross = rows.dot(state.rows()) + columns.dot(state.columns()) - vertex.dot(state.image());
        double curvature = problem.alpha()
                * (rows.dot(rows) + columns.dot(columns) - vertex.dot(vertexImage) - 2 * cross + state.distortion());
        double t = curvature > 0 ? Math.max(0, Math.min(1, gap / (2 * curvature))) : 1;
        double gain = gap * t - curvature * t * t;
        if (gain > 0) {
            Vectors.mix(state.image().values(), vertexImage.values(), t);
            state.rows().mix(rows, t);
            state.columns().mix(columns, t);
            Vectors.scale(state.plan().values(), 1 - t);
            vertex.addTo(state.plan(), t);
        }
        return new Step(gap, t, gain);
    }

    private GromovSolver.Result result(RelaxedPlan state, Convergence convergence) {
        return problem.result(Plan.of(state.plan()), state.objective(), state.squares(), convergence, execution);
    }
}
