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
 * The Frank-Wolfe method for semi-relaxed and partial Gromov-Wasserstein, whose plans need not keep the masses. The
 * first start is the independent coupling, as in POT. Each restart matches one anchor element of each side, and places
 * the others by their relations to the anchors. Every element of the second side is an anchor once before any is used
 * again.
 *
 * <p>Cost: O(n^2 m + n m^2) time per step, plus one partial transport solve in the partial problem. Memory is O(n m)
 * beside the networks.
 *
 * <p>References: Vincent-Cuaz et al., Semi-relaxed Gromov-Wasserstein divergence (2022); Chapel, Alaya and Gasso,
 * Partial Optimal Transport with Applications on Positive-Unlabeled Learning (2020).
 */
public final class RelaxedFrankWolfeSolver {
    /** A gain below this fraction of the objective's terms is rounding error. */
    private static final double ROUNDING = 1e-15;

    /** The relative noise added to a start's costs, so that similar elements do not all go to the same column. */
    private static final double JITTER = 1e-6;

    /**
     * Short steps can zigzag for thousands of iterations. In the semi-relaxed problem, rows are reassigned one at a
     * time after this many, which ends that.
     */
    private static final int MAX_SHORT_STEPS = 8;

    private final GromovProblem problem;
    private final GromovSolver settings;
    private final Execution execution;
    private final Matrix gradient;
    private final Matrix vertexImage;

    /** The mass to move in the partial problem; null in the semi-relaxed one. */
    private final @Nullable Double partialMass;

    /** {@code gap} is the duality gap before the step, and {@code length} at most 1. */
    private record Step(double gap, double length, double gain) {}

    private RelaxedFrankWolfeSolver(
            GromovProblem problem, GromovSolver settings, @Nullable Double partialMass, Execution execution) {
        this.problem = problem;
        this.settings = settings;
        this.partialMass = partialMass;
        this.execution = execution;
        gradient = problem.newMatrix();
        vertexImage = problem.newMatrix();
    }

    /** Keeps the first side's masses. Each element of the second side that has any mass may receive any amount. */
    public static GromovSolver.Result semiRelaxed(GromovProblem problem, GromovSolver settings, Execution execution) {
        return new RelaxedFrankWolfeSolver(problem, settings, null, execution).solve();
    }

    /** Moves {@code mass}, with both sides' masses as caps. */
    public static GromovSolver.Result partial(
            GromovProblem problem, double mass, GromovSolver settings, Execution execution) {
        return new RelaxedFrankWolfeSolver(problem, settings, mass, execution).solve();
    }

    private GromovSolver.Result solve() {
        GromovSolver.Result best = descend(RelaxedPlan.independent(problem, partialMass != null ? partialMass : 1));
        int[] anchors = new SeededRandom(settings.seed(), -1)
                .nextPermutation(problem.second().size());
        for (int restart = 0; restart < settings.restarts() && best.cost() > 0; restart++) {
            int row = new SeededRandom(settings.seed(), -2L - restart / anchors.length)
                    .nextInt(problem.first().size());
            GromovSolver.Result result = descend(
                    anchoredStart(row, anchors[restart % anchors.length], new SeededRandom(settings.seed(), restart)));
            best = result.cost() < best.cost() ? result : best;
        }
        return best;
    }

    private Plan solveLinearisation() {
        Problem linear = problem.linearProblem(gradient);
        return partialMass == null
                ? PartialSolver.nearest(linear, execution).withoutZeros()
                : PartialSolver.solve(linear, partialMass, execution).plan().get();
    }

    private RelaxedPlan anchoredStart(int row, int column, SeededRandom random) {
        int m = gradient.columns();
        Arrays.setAll(gradient.values(), flat -> {
            double difference = problem.first().relations().get(row, flat / m)
                    - problem.second().relations().get(column, flat % m);
            return problem.alpha() * difference * difference;
        });
        problem.addFeatureCosts(gradient);
        double noise = JITTER * Vectors.maxAbs(gradient.values());
        Arrays.setAll(gradient.values(), flat -> gradient.values()[flat] + noise * random.nextDouble());
        Plan start = solveLinearisation();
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
        var stall = new StallDetector(problem, settings.tolerance());
        for (int iteration = 1; iteration <= settings.maxIterations(); iteration++) {
            double minGain = Math.max(
                    settings.tolerance() * state.objective(), ROUNDING * problem.alpha() * state.marginalTerms());
            Step step = step(state);
            gap = Math.max(0, step.gap);
            shortSteps += step.length < 1 ? 1 : 0;
            boolean converged = step.gain <= minGain;
            if (partialMass == null && (converged || shortSteps > MAX_SHORT_STEPS)) {
                converged &= !state.reassignRows(minGain + ROUNDING * state.objective(), execution);
            }
            if (converged || stall.hasStalledAfter(step.length, state.objective())) {
                return result(state, new Convergence(converged, iteration, gap));
            }
        }
        return result(state, new Convergence(false, settings.maxIterations(), gap));
    }

    private Step step(RelaxedPlan state) {
        for (int row = 0; row < gradient.rows(); row++) {
            state.gradient(row, gradient.values(), row * gradient.columns());
        }
        Plan vertex = solveLinearisation();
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
            Vectors.interpolate(state.image().values(), vertexImage.values(), t);
            state.rows().mix(rows, t);
            state.columns().mix(columns, t);
            Vectors.scale(state.plan().values(), 1 - t);
            vertex.addTo(state.plan(), t);
        }
        return new Step(gap, t, gain);
    }

    private GromovSolver.Result result(RelaxedPlan state, Convergence convergence) {
        return problem.result(Plan.of(state.plan()), state.objective(), state.marginalTerms(), convergence, execution);
    }
}
