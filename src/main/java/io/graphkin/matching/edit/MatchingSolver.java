package io.graphkin.matching.edit;

import io.graphkin.data.Graph;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.matching.align.NetworkAligner;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Finds the matching of two graphs that gains most, which gives their edit distance.
 *
 * <p>Small graphs get an exact search. It asks for a gain just below its bound, and lowers the bound each time there is
 * none (iterative deepening), while simulated annealing raises the gain found. Stopped early, it so has both a real
 * matching and a proved bound. Large graphs get a {@link NetworkAligner}, and a bound from counts.
 *
 * @param effort the steps that it may take
 */
public record MatchingSolver(MatchingGains gains, long effort) {

    /** From this size on, an alignment is a better start than annealing finds. */
    private static final int ALIGNED_NODES = 60;
    /** A pass that would come within this many increments of the last one is skipped. */
    private static final int SKIPPED_PASSES = 2;

    /** Annealing gets one step for so many of the exact search, after each pass and at the end. */
    private static final int STEPS_PER_ANNEALING_STEP = 4;

    /** No matching gains more than {@code maxGain}, which equals {@code gain} if the search ended. */
    public record Result(NodeMatching matching, double gain, double maxGain, long steps) {
        public boolean isProved() {
            return maxGain <= gain;
        }

        private Result inverse() {
            return new Result(matching.inverse(), gain, maxGain, steps);
        }
    }

    /** {@code anchors} are pairs of nodes that must be matched. */
    public Result solve(EditGraph a, EditGraph b, List<int[]> anchors, Execution execution) {
        return solve(a, b, anchors, Double.NEGATIVE_INFINITY, execution);
    }

    /** It may stop, with any matching, as soon as {@code maxGain} is below {@code floor}. */
    public Result solve(EditGraph a, EditGraph b, List<int[]> anchors, double floor, Execution execution) {
        if (a.size() > b.size()) {
            List<int[]> swapped =
                    anchors.stream().map(pair -> new int[] {pair[1], pair[0]}).toList();
            return solve(b, a, swapped, floor, execution).inverse();
        }
        var budget = new SearchBudget(effort, execution);
        if (!MatchingProblem.fits(a, b)) {
            return align(a, b, anchors, floor, budget);
        }
        var problem = new MatchingProblem(a, b, gains, anchors);
        var search = new BranchAndBound(problem, budget);
        double maxGain = problem.roundedDown(search.rootBound(floor));
        // A floor near the bound prunes better than any start would.
        boolean needsStart = maxGain - floor > 4 * gains.equalEdges() && maxGain > problem.bestGain + problem.tolerance;
        if (needsStart && b.size() >= ALIGNED_NODES) {
            problem.offer(align(a, b, anchors, floor, budget).matching.targets());
        }
        maxGain = deepen(problem, search, maxGain, floor, budget);
        double gain = problem.bestGain - problem.anchorBonus;
        boolean proved = maxGain < problem.bestGain + problem.granularity / 2;
        return new Result(
                new NodeMatching(problem.best, b.size()),
                gain,
                proved ? gain : maxGain - problem.anchorBonus,
                budget.spent());
    }

    /** Returns the bound that is left. */
    private double deepen(
            MatchingProblem problem, BranchAndBound search, double rootBound, double floor, SearchBudget budget) {
        double maxGain = rootBound;
        double increment = problem.granularity
                * Math.ceil((maxGain - Math.max(floor, problem.bestGain)) / problem.granularity / 32);
        var annealing = new SimulatedAnnealing(problem, budget);
        long maxSpent = effort - effort / STEPS_PER_ANNEALING_STEP;
        while (true) {
            double last = Math.max(problem.bestGain + problem.granularity, -problem.roundedDown(-floor));
            if (maxGain < last - problem.tolerance) {
                return maxGain;
            }
            double wanted = maxGain + problem.granularity - Math.max(increment, problem.granularity);
            wanted = wanted - last <= SKIPPED_PASSES * increment + problem.tolerance ? last : wanted;
            long before = budget.spent();
            if (!search.search(wanted, maxSpent)) {
                annealing.run(budget.remaining(), maxGain);
                return maxGain;
            }
            maxGain = Math.max(problem.bestGain, wanted - problem.granularity);
            if (wanted > last) {
                annealing.run(
                        Math.min(budget.remaining(), (budget.spent() - before) / STEPS_PER_ANNEALING_STEP), maxGain);
            }
        }
    }

    private Result align(EditGraph a, EditGraph b, List<int[]> anchors, double floor, SearchBudget budget) {
        double maxGain = new CountFilter(List.of(b)).maxGains(a, gains)[0];
        if (maxGain < floor) {
            return new Result(NodeMatching.empty(a.size(), b.size()), 0, maxGain, 0);
        }
        ToDoubleFunction<NodeMatching> gainOf = matching -> gains.of(a, b, withoutLosses(a, b, matching, anchors));
        NodeMatching matching = withoutLosses(
                a, b, new NetworkAligner(a.links(), b.links(), anchors, gainOf, budget).align(maxGain), anchors);
        double gain = gains.of(a, b, matching);
        return new Result(matching, gain, maxGain - gain <= 1e-12 * maxGain ? gain : maxGain, budget.spent());
    }

    /** Unmatches the nodes that cost more to substitute than to delete and insert. */
    private NodeMatching withoutLosses(EditGraph a, EditGraph b, NodeMatching matching, List<int[]> anchors) {
        int[] targets = matching.targets().clone();
        for (int node = 0; node < targets.length; node++) {
            if (targets[node] != NodeMatching.NONE && gains.ofNodes(a, node, b, targets[node]) < 0) {
                targets[node] = NodeMatching.NONE;
            }
        }
        anchors.forEach(pair -> targets[pair[0]] = pair[1]);
        return new NodeMatching(targets, b.size());
    }

    /** The search about doubles with each node, and so uses up any effort at some size. */
    public Workload workload(Graph a, Graph b) {
        double small = Math.min(a.size(), b.size());
        double large = Math.max(a.size(), b.size());
        Workload aligning = large < ALIGNED_NODES ? Workload.NONE : NetworkAligner.workload(a, b, effort);
        if (large > MatchingProblem.MAX_NODES) {
            return aligning;
        }
        double steps = Math.min((double) effort, 20 * large * Math.pow(1.6, small)) + 10 * small * large;
        double bundlePairs = a.edges().labels() == null
                ? 0
                : Math.min(1 << 18, (double) a.edges().count() * b.edges().count());
        double trail = small * large + (double) a.edges().count() * b.edges().count() / Math.max(1, small / 4);
        return new Workload(
                2000 + SearchBudget.NANOS_PER_STEP * steps,
                aligning.bytes() + 2000 + 36 * large * large + 8 * bundlePairs + 36 * trail);
    }
}
