package io.graphkin.transport.exact;

import io.graphkin.math.Ranges;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.Potentials;
import io.graphkin.transport.Solution;
import io.graphkin.transport.spatial.CostTree;
import java.util.List;

/**
 * Transport between large clouds to within a proved gap. It solves a coarse version exactly. The plan, refined to all the
 * points, gives an upper bound, and the potentials, extended to all the points by c-transforms, a lower one. While the bounds
 * are too far apart, it starts again from a finer version.
 *
 * <p>The gap shrinks as the square of the coarse points' spacing over the distance that mass travels. So clouds that nearly
 * coincide need the exact solution, and beyond {@link #MAX_EXACT_POINTS} they end with a wider gap and do not converge.
 *
 * <p>An iteration is a pivot of a coarse solve. The residual is the difference between the bounds on the cost.
 *
 * <p>Cost: O((n + m) log(n + m)) time beside the coarse solves, and O(n + m) memory.
 *
 * <p>Reference: Mérigot, A Multiscale Approach to Optimal Transport (2011).
 *
 * @param gap the solver stops once the cost is at most {@code 1 + gap} times the lower bound
 */
public record MultiscaleSolver(double gap, ExactSolver exact) {
    /** The first coarse version has at most this many points a side. Smaller problems are solved exactly. */
    public static final int COARSEST_POINTS = 2048;

    private static final int MAX_EXACT_POINTS = 1 << 17;

    /** Covers the rounding of the sums that make a lower bound, relative to the potentials. */
    private static final double ROUNDING = 1e-14;

    public static boolean suits(double n, double m, double dimension) {
        return Math.max(n, m) > 2 * COARSEST_POINTS && dimension <= CostTree.MAX_DIMENSION;
    }

    public static Workload workload(double n, double m, double dimension) {
        double coarse = 4.0 * COARSEST_POINTS;
        return ExactSolver.workload(Math.min(n, coarse), Math.min(m, coarse), dimension)
                .plus(new Workload((n + m) * 1500 * Math.pow(2, dimension), (n + m) * (100 + 24 * dimension)));
    }

    public Solution solve(PointCosts given, Execution execution) {
        return new Search(PlanRefinement.of(given, execution)).run(execution);
    }

    /** Plans and potentials are in the hierarchies' order, and in their unit of mass. */
    private final class Search {
        private final PlanRefinement refinement;
        private final PointCosts costs;
        private Plan plan = Plan.joined(List.of());
        private double[] columnPotentials = {};
        private double upper = Double.POSITIVE_INFINITY;
        private double lower = Double.NEGATIVE_INFINITY;
        private long pivots;

        Search(PlanRefinement refinement) {
            this.refinement = refinement;
            costs = refinement.finest();
        }

        Solution run(Execution execution) {
            for (int count = COARSEST_POINTS;
                    !isWithinGap() && count <= MAX_EXACT_POINTS && pivots < exact.maxPivots();
                    count = nextCount(count)) {
                if (count >= Math.max(costs.rows(), costs.columns())) {
                    return exact.solve(refinement.given().problem(), execution);
                }
                improveBounds(count, execution);
            }
            var convergence = new Convergence(isWithinGap(), pivots, Math.max(0, upper - lower));
            return new Solution(
                    upper, convergence, () -> refinement.inGivenOrder(plan), () -> givenPotentials(execution));
        }

        private boolean isWithinGap() {
            return upper <= (1 + gap) * Math.max(0, lower);
        }

        /** On a surface the gap falls as the count rises, and in a volume more slowly. */
        private int nextCount(int count) {
            double excess = lower > 0 ? (upper / lower - 1) / gap : 4;
            int factor = Ranges.powerOfTwoAtLeast((int) Math.ceil(Math.max(2, Math.min(8, excess))));
            return count == MAX_EXACT_POINTS ? 2 * count : Math.min(MAX_EXACT_POINTS, factor * count);
        }

        private void improveBounds(int count, Execution execution) {

            PointCosts coarse = refinement.coarsened(count);
            double bytes = ExactSolver.workload(
                            coarse.rows(), coarse.columns(), coarse.to().dimension())
                    .bytes();
            execution.reserve(bytes);
            NetworkSimplex simplex = NetworkSimplex.withMassesAsGiven(coarse.problem(), execution);
            simplex.optimise(coarse, exact.maxPivots() - pivots, false);
            pivots += simplex.pivots();

            improveLowerBound(coarse.to(), simplex.columnPotentials(), execution);

            if (!isWithinGap()) {
                Plan refined = refinement.refine(simplex.plan(), count, execution);
                double cost = refined.cost(costs) / refinement.total();
                if (cost < upper) {
                    upper = cost;
                    plan = refined;
                }
            }

            execution.release(bytes);
        }

        private void improveLowerBound(Cloud coarseColumns, double[] coarsePotentials, Execution execution) {
            double[] rows =
                    ExactSolver.cTransform(costs.between(costs.from(), coarseColumns), coarsePotentials, execution);
            double[] columns = ExactSolver.cTransform(costs.transposed(), rows, execution);
            double objective = new Potentials(rows, columns).objective(costs.problem()) / refinement.total();
            double bound = objective - ROUNDING * (Vectors.maxAbs(rows) + Vectors.maxAbs(columns));
            if (bound > lower) {
                lower = bound;
                columnPotentials = columns;
            }
        }

        private Potentials givenPotentials(Execution execution) {
            PointCosts given = refinement.given();
            double[] columns = Vectors.filled(given.columns(), Double.NEGATIVE_INFINITY);
            for (int position = 0; position < columnPotentials.length; position++) {
                columns[refinement.to().members()[position]] = columnPotentials[position];
            }
            return ExactSolver.feasiblePotentials(given, columns, execution);
        }
    }
}
