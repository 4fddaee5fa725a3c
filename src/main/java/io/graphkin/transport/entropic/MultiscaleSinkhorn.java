package io.graphkin.transport.entropic;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Problem;
import io.graphkin.transport.Solution;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.spatial.CloudHierarchy;
import java.util.Arrays;

/**
 * {@link Sinkhorn} for clouds whose kernel is too large to store. It solves ever finer versions of the clouds, each from the
 * potentials of the one before, and lowers epsilon as the points' spacing shrinks. All but the coarsest use a {@link
 * TruncatedKernel}.
 *
 * <p>An iteration is a pass over the finest kernel. The residual is the L1 error of the marginals, plus what the truncation
 * can hide of it. A plan that did not converge is rounded to a feasible one.
 *
 * <p>Cost: at most O(n m d) time per pass, and O((n + m) d) memory.
 *
 * <p>Reference: Feydy, Geometric Data Analysis, Beyond Convolutions (2020), section 3.3.
 */
public record MultiscaleSinkhorn(double tolerance, long maxPasses) {
    /** A kernel of more entries than this, 256 MiB, is not stored. */
    private static final double MAX_STORED_ENTRIES = 1 << 25;

    private static final int COARSEST_POINTS = 1024;
    private static final int BRANCHING = 4;

    /** The mass that the truncation may drop, as a share of the tolerance. */
    private static final double DROPPED_SHARE = 1e-2;

    /** A coarse version's potentials of the rows, and the epsilon that they were found at. */
    private record Level(Cloud rows, double[] potentials, double epsilon) {}

    public static boolean suits(double n, double m) {
        return n * m > MAX_STORED_ENTRIES;
    }

    public Workload workload(double n, double m, double dimension) {
        double passes = Math.min((double) maxPasses, 2 + 4 * Math.max(0, -2 - Math.log10(tolerance)));
        return Sinkhorn.workload(COARSEST_POINTS, COARSEST_POINTS, dimension)
                .plus(new Workload(
                        (2 + passes) * n * m * (0.6 + 0.1 * dimension),
                        (n + m) * (300 + 56 * dimension) + 8.0 * TruncatedKernel.BLOCKS * Math.max(n, m)));
    }

    public Solution solve(PointCosts costs, CostSummary summary, double epsilon, Execution execution) {
        Problem problem = costs.problem();
        var kernel = new TruncatedKernel(costs, DROPPED_SHARE * tolerance, execution);
        SinkhornNewtonIteration iteration;
        if (Sinkhorn.isNearlyExact(epsilon, summary)) {
            Solution exact = ExactSolver.UNLIMITED.solve(problem, execution);
            Potentials start = Sinkhorn.startFrom(exact, problem, summary, epsilon);
            if (Sinkhorn.isUnresolvable(epsilon, start, problem)) {
                return Sinkhorn.asEntropic(exact, start);
            }
            iteration = new SinkhornNewtonIteration(
                    problem, MarginalConstraints.BALANCED, start.columns(), epsilon, kernel);
        } else {
            iteration = annealFrom(finestCoarseLevel(costs, epsilon, execution), costs, kernel, epsilon, execution);
        }
        // Dropping a share of each row moves the column sums by at most twice that.
        double hidden = 2 * DROPPED_SHARE * tolerance;
        iteration.converge(tolerance - hidden, maxPasses);
        iteration.absorbLargeScales();
        Convergence found = iteration.convergence(tolerance - hidden);
        var convergence = new Convergence(found.converged(), found.iterations(), found.residual() + hidden);
        Potentials potentials = iteration.potentials();
        return new Solution(
                cost(iteration, kernel, problem, found.converged(), execution),
                convergence,
                () -> Plan.of(
                        new Sinkhorn(tolerance, 0).finish(iteration, problem).plan()),
                () -> Sinkhorn.completed(potentials, problem, epsilon, summary, execution));
    }

    private Level finestCoarseLevel(PointCosts costs, double epsilon, Execution execution) {
        CloudHierarchy from = CloudHierarchy.of(costs.from(), execution);
        CloudHierarchy to = CloudHierarchy.of(costs.to(), execution);
        var settings = new Sinkhorn(SinkhornNewtonIteration.STAGE_TOLERANCE / 4, maxPasses);
        PointCosts coarse = costs.between(from.coarsened(COARSEST_POINTS), to.coarsened(COARSEST_POINTS));
        double blur = Math.max(epsilon, mergingCost(costs, to, COARSEST_POINTS));
        Potentials potentials = settings.solveWithWarmStart(coarse.problem(), null, blur, execution)
                .potentials();
        var level = new Level(coarse.from(), potentials.rows(), blur);
        int largest = Math.max(from.cloud().size(), to.cloud().size());
        for (int count = BRANCHING * COARSEST_POINTS; count < largest / 2; count *= BRANCHING) {
            coarse = costs.between(from.coarsened(count), to.coarsened(count));
            blur = Math.max(epsilon, Math.min(blur, mergingCost(costs, to, count)));
            var kernel = new TruncatedKernel(coarse, DROPPED_SHARE * settings.tolerance(), execution);
            SinkhornNewtonIteration iteration = annealFrom(level, coarse, kernel, blur, execution);
            iteration.converge(settings.tolerance(), maxPasses);
            level = new Level(coarse.from(), iteration.potentials().rows(), blur);
        }
        return level;
    }

    /** The mean cost of moving the points to their merged ones. A coarse version says nothing of smaller costs. */
    private static double mergingCost(PointCosts costs, CloudHierarchy hierarchy, int count) {
        Cloud cloud = hierarchy.cloud();
        int[] merged = new int[cloud.size()];
        Arrays.setAll(merged, point -> point / hierarchy.runLength(count));
        return new Plan(Permutations.identity(cloud.size()), merged, cloud.masses())
                .cost(costs.between(cloud, hierarchy.coarsened(count)));
    }

    /** Starts from the soft c-transform of a coarser level's potentials. The last stage is left for the caller to solve. */
    private SinkhornNewtonIteration annealFrom(
            Level level, PointCosts costs, GibbsKernel kernel, double epsilon, Execution execution) {
        PointCosts toCoarse = costs.between(costs.to(), level.rows);
        var extension = new SinkhornNewtonIteration(
                toCoarse.problem(),
                MarginalConstraints.BALANCED,
                level.potentials,
                level.epsilon,
                new TruncatedKernel(toCoarse, DROPPED_SHARE * SinkhornNewtonIteration.STAGE_TOLERANCE, execution));
        double stage = Math.max(epsilon, level.epsilon / SinkhornNewtonIteration.EPSILON_SCALING_FACTOR);
        var iteration = new SinkhornNewtonIteration(
                costs.problem(),
                MarginalConstraints.BALANCED,
                extension.potentials().rows(),
                stage,
                kernel);
        while (stage > epsilon) {
            iteration.converge(Math.max(tolerance, SinkhornNewtonIteration.STAGE_TOLERANCE), maxPasses / 2);
            stage = Math.max(epsilon, stage / SinkhornNewtonIteration.EPSILON_SCALING_FACTOR);
            iteration.rebuild(stage);
        }
        return iteration;
    }

    /** The cost of the plan; if that has not converged, of the plan rounded as {@link Sinkhorn} rounds it. */
    private static double cost(
            SinkhornNewtonIteration iteration,
            TruncatedKernel kernel,
            Problem problem,
            boolean converged,
            Execution execution) {
        double[] rowScales = iteration.rowScales();
        if (converged) {
            return Vectors.dot(
                    rowScales, kernel.massesAndCosts(iteration.columnScales()).row(1));
        }
        double[] masses = problem.columnMasses();
        double[] sums = iteration.columnSums();
        double[] scales = iteration.columnScales().clone();
        Arrays.setAll(scales, j -> sums[j] > masses[j] ? scales[j] * masses[j] / sums[j] : scales[j]);
        Matrix shrunk = kernel.massesAndCosts(scales);
        double[] removed = new double[rowScales.length];
        Arrays.setAll(removed, i -> Math.max(0, problem.rowMasses()[i] - rowScales[i] * shrunk.get(0, i)));
        double[] deficits = new double[masses.length];
        Arrays.setAll(deficits, j -> Math.max(0, masses[j] - sums[j]));
        double spread = Math.min(Vectors.sum(removed), Vectors.sum(deficits));
        double spreadCost = spread > 0
                ? spread
                        * CostSummary.of(new Problem(problem.costs(), removed, deficits), execution)
                                .mean()
                : 0;
        return Vectors.dot(rowScales, shrunk.row(1)) + spreadCost;
    }
}
