package io.graphkin.transport.gromov;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.Problem;
import io.graphkin.transport.exact.NetworkSimplex;
import org.jspecify.annotations.Nullable;

/**
 * The Frank-Wolfe (conditional gradient) method with exact line search, for one problem and any number of starts. Each
 * step solves a linear transport problem, warm-started from the simplex basis of the step before.
 *
 * <p>Cost: per step, O(n^2 m) time for the gradient, where n is the larger size, and one linear solve. Memory is O(n m)
 * beside the networks.
 *
 * <p>Reference: Vayer, Chapel, Flamary, Tavenard and Courty, Optimal transport for structured data (2019).
 */
final class FrankWolfeSolver {
    /** A gain below this fraction of the problem's constant term is rounding error. */
    private static final double ROUNDING = 1e-15;

    /** After a step that changed more than this fraction of a large plan's rows, a new basis beats a warm start. */
    private static final double COLD_START_FRACTION = 0.95;

    private final GromovProblem problem;
    private final GromovSolver settings;
    private final Execution execution;
    private final Matrix scratch;
    private @Nullable NetworkSimplex simplex;

    /** The image Q(T) of the present plan T. The next two fields are {@code <T, M>} and {@code <Q(T), T>}. */
    private Matrix image;

    private double linear;
    private double quadratic;

    private Matrix vertexImage;

    FrankWolfeSolver(GromovProblem problem, GromovSolver settings, Execution execution) {
        this.problem = problem;
        this.settings = settings;
        this.execution = execution;
        scratch = problem.newMatrix();
        image = problem.newMatrix();
        vertexImage = problem.newMatrix();
    }

    GromovSolver.Result fromIndependent() {
        MeasureNetwork a = problem.first();
        MeasureNetwork b = problem.second();
        Matrix featureCosts = problem.featureCosts();
        int m = b.size();
        problem.applyToIndependent(1, image);
        linear = 0;
        for (int i = 0; i < a.size(); i++) {
            linear += featureCosts == null
                    ? 0
                    : a.masses()[i] * Loops.ACTIVE.dot(featureCosts.values(), i * m, b.masses(), 0, m);
        }
        quadratic = 2 * Vectors.dot(a.rowMeans(), a.masses()) * Vectors.dot(b.rowMeans(), b.masses());
        return descend(new FrankWolfeIterate(a.masses(), b.masses()));
    }

    GromovSolver.Result from(Plan start) {
        problem.applyQuadratic(start, image, scratch, execution);
        linear = problem.linearTerm(start);
        quadratic = start.dot(image);
        var iterate =
                new FrankWolfeIterate(problem.first().masses(), problem.second().masses());
        iterate.moveTowards(start, 1);
        return descend(iterate);
    }

    /**
     * Improves a local optimum by exchanging the columns of two of its entries, and descends again, while that gains.
     * Such a move often leads uphill at first, so no gradient step finds it.
     */
    GromovSolver.Result withExchanges(GromovSolver.Result start) {
        GromovSolver.Result best = start;
        while (best.cost() > 0
                && best.convergence().converged()
                && best.plan().size() <= 2 * (scratch.rows() + scratch.columns())) {
            problem.applyQuadratic(best.plan(), image, scratch, execution);
            Plan exchanged = PairExchange.best(problem, best.plan(), image);
            GromovSolver.Result next = exchanged == null ? best : from(exchanged);
            if (next.cost() >= best.cost() * (1 - settings.tolerance())) {
                break;
            }
            best = next;
        }
        return best;
    }

    private GromovSolver.Result descend(FrankWolfeIterate plan) {
        double alpha = problem.alpha();
        double gap = 0;
        // The present plan if it is a vertex of the transport polytope, else null.
        Plan lastVertex = null;
        boolean coldStart = true;
        var stall = new StallDetector(problem, settings.tolerance());
        for (int iteration = 1; iteration <= settings.maxIterations(); iteration++) {
            if (coldStart && problem.isLarge()) {
                simplex = null;
            }
            long pivotsBefore = simplex == null ? -1 : simplex.pivots();
            NetworkSimplex solved = solveLinearisation();
            if (lastVertex != null && solved.pivots() == pivotsBefore) {
                return result(plan, new Convergence(true, iteration, 0));
            }
            Plan vertex = solved.plan();
            PlanChange change = lastVertex != null && problem.isLarge() ? PlanChange.between(lastVertex, vertex) : null;
            coldStart = change == null ? iteration == 1 : change.rows().length > COLD_START_FRACTION * scratch.rows();
            if (change == null || !problem.updateQuadratic(image, change, vertexImage, execution)) {
                problem.applyQuadratic(vertex, vertexImage, scratch, execution);
            }
            double vertexLinear = problem.linearTerm(vertex);
            double vertexQuadratic = vertex.dot(vertexImage);
            double cross = vertex.dot(image);

            // Along the segment to the vertex, the objective changes by curvature * t^2 - gap * t.
            gap = 2 * alpha * (cross - quadratic) - (1 - alpha) * (vertexLinear - linear);
            double curvature = -alpha * (vertexQuadratic - 2 * cross + quadratic);
            double t = curvature > 0 ? Math.max(0, Math.min(1, gap / (2 * curvature))) : 1;
            double gain = gap * t - curvature * t * t;
            double noise = ROUNDING * (alpha * problem.constant() + (1 - alpha) * linear);
            boolean converged = gain <= Math.max(settings.tolerance() * objective(), noise);
            if (gain >= -noise) {
                plan.moveTowards(vertex, t);
                moveImage(t);
                linear += t * (vertexLinear - linear);
                quadratic = (1 - t) * (1 - t) * quadratic + 2 * t * (1 - t) * cross + t * t * vertexQuadratic;
            }
            if (converged || stall.hasStalledAfter(t, objective())) {
                return result(plan, new Convergence(converged, iteration, Math.max(0, gap)));
            }
            lastVertex = t == 1 ? vertex : null;
        }
        return result(plan, new Convergence(false, settings.maxIterations(), gap));
    }

    private NetworkSimplex solveLinearisation() {
        problem.linearise(image, scratch);
        Problem linearised = problem.linearProblem(scratch);
        if (simplex == null) {
            simplex = new NetworkSimplex(linearised, execution);
        }
        simplex.optimise(linearised.costs());
        return simplex;
    }

    private void moveImage(double t) {
        Matrix old = image;
        image = vertexImage;
        vertexImage = old;
        double[] values = image.values();
        double[] oldValues = old.values();
        for (int i = 0; t < 1 && i < values.length; i++) {
            values[i] = t * values[i] + (1 - t) * oldValues[i];
        }
    }

    private double objective() {
        return Math.max(0, (1 - problem.alpha()) * linear + problem.alpha() * (problem.constant() - quadratic));
    }

    private GromovSolver.Result result(FrankWolfeIterate iterate, Convergence convergence) {
        return problem.result(iterate.toPlan(), objective(), problem.constant(), convergence, execution);
    }
}
