package io.graphkin.matching.subgraph;

import io.graphkin.data.Graph;
import io.graphkin.data.GraphColouring;
import io.graphkin.data.WorkingMemory;
import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Decides whether two graphs are isomorphic, by individualisation and refinement. One path to a discrete colouring is
 * fixed in the first graph, and the second is searched for a path with the same splits, whose end is then checked.
 *
 * <p>Cost: O((n + m) log n) for most graphs, and exponential for some highly regular ones.
 *
 * <p>Reference: McKay and Piperno, Practical graph isomorphism II (2014).
 */
public final class IsomorphismSearch {
    /** One individualisation. If it split no other cell, the cell's nodes are twins, and any of them will do. */
    private record Level(int cell, long trace, boolean amongTwins) {}

    /** A level at which another node of the cell can be tried, with the colouring before it. */
    private record Choice(int level, GraphColouring before, int offset) {}

    private final Graph a;
    private final Graph b;
    private final SearchBudget budget;
    private final Execution execution;
    private final WorkingMemory memory;
    private final List<Level> path = new ArrayList<>();
    private final Deque<Choice> choices = new ArrayDeque<>();

    private IsomorphismSearch(Graph a, Graph b, SearchBudget budget, Execution execution) {
        this.a = a;
        this.b = b;
        this.budget = budget;
        this.execution = execution;
        memory = new WorkingMemory(execution);
    }

    /** The graphs must both be directed or both undirected, and have no weights or features. */
    public static SearchOutcome find(Graph a, Graph b, SearchBudget budget, Execution execution) {
        if (a.size() != b.size() || a.edges().count() != b.edges().count()) {
            return SearchOutcome.ABSENT;
        }
        return new IsomorphismSearch(a, b, budget, execution).run();
    }

    private SearchOutcome run() {
        GraphColouring first = GraphColouring.of(a, execution);
        GraphColouring second = GraphColouring.of(b, execution);
        if (first.trace() != second.trace()) {
            return SearchOutcome.ABSENT;
        }
        for (int cell = 0; cell < a.size(); cell++) {
            while (first.cellSize(cell) > 1) {
                int before = first.cellCount();
                long trace = first.individualise(cell);
                path.add(new Level(cell, trace, first.cellCount() == before + 1));
            }
        }
        BundledGraph linksA = BundledGraph.of(a, true, execution);
        BundledGraph linksB = BundledGraph.of(b, true, execution);
        for (Choice next = new Choice(0, second, 0); next != null; next = choices.poll()) {
            if (budget.isSpent()) {
                return SearchOutcome.UNKNOWN;
            }
            GraphColouring colouring = next.before;
            memory.free(next.offset == 0 ? 0 : bytesPerChoice());
            if (follow(next.level, next.offset, colouring)) {
                var matching = new NodeMatching(
                        Permutations.select(colouring.nodes(), Permutations.inverse(first.nodes())), b.size());
                if (isIsomorphism(linksA, linksB, matching.targets())) {
                    return SearchOutcome.found(matching);
                }
            }
        }
        return budget.isSpent() ? SearchOutcome.UNKNOWN : SearchOutcome.ABSENT;
    }

    private double bytesPerChoice() {
        return 150 + 16.0 * b.size();
    }

    /** Follows the path from a level on, starting with the node at {@code firstOffset} in its cell. False if it strays. */
    private boolean follow(int firstLevel, int firstOffset, GraphColouring colouring) {
        for (int level = firstLevel; level < path.size(); level++) {
            Level step = path.get(level);
            int offset = level == firstLevel ? firstOffset : 0;
            budget.spend(step.amongTwins ? 20 : 16L * (b.size() + b.edges().count()));
            if (budget.isSpent() || colouring.cellSize(step.cell) < 2) {
                return false;
            }
            if (!step.amongTwins && offset + 1 < colouring.cellSize(step.cell)) {
                memory.allocate(bytesPerChoice());
                choices.push(new Choice(level, colouring.copy(), offset + 1));
            }
            if (colouring.individualise(step.cell + offset) != step.trace) {
                return false;
            }
        }
        return true;
    }

    /** The graphs have equally many edges, so it is enough that those of the first are all there. */
    private boolean isIsomorphism(BundledGraph first, BundledGraph second, int[] targets) {
        budget.spend(8L * first.neighbours().length);
        for (int node = 0; node < targets.length; node++) {
            boolean same = first.labels()[node] == second.labels()[targets[node]]
                    && first.loops(node).key() == second.loops(targets[node]).key();
            for (int link = first.starts()[node]; same && link < first.starts()[node + 1]; link++) {
                int bundle = second.bundleBetween(targets[node], targets[first.neighbours()[link]]);
                same = first.link(link).key() == second.bundles().get(bundle).key();
            }
            if (!same) {
                return false;
            }
        }
        return true;
    }
}
