package io.graphkin.matching.align;

import io.graphkin.data.Graph;
import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.LinearAssignment;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.support.Workload;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Matches the nodes of two networks by their structure. It seeds {@link Percolation} in several ways, and keeps the result
 * that the caller scores highest. The first seeds assign some number of the largest hubs by their {@link NodeProfiles}.
 * Later ones keep the well matched part of the best result, and assign the hubs of the rest. For one thread.
 */
public final class NetworkAligner {
    private static final int[] HUB_COUNTS = {100, 30, 300, 1000};
    private static final int MUTUAL_ROUNDS = 25;
    private static final int GREEDY_ROUNDS = 10;
    /** A round that changes less than this share of the pairs ends its phase. */
    private static final double SETTLED = 0.01;
    /** A node is well matched if it keeps this share of its links. Each value makes one seed, and again while any helps. */
    private static final double[] KEPT_SHARES = {0.6, 0.8, 1};

    private final BundledGraph a;
    private final BundledGraph b;
    private final List<int[]> anchors;
    private final ToDoubleFunction<NodeMatching> scorer;
    private final SearchBudget budget;
    private final NodeProfiles first;
    private final NodeProfiles second;
    private final Percolation percolation;
    private NodeMatching best;
    private double bestScore = Double.NEGATIVE_INFINITY;

    /** {@code a} must have no more nodes than {@code b}. Every result has the {@code anchors}. */
    public NetworkAligner(
            BundledGraph a,
            BundledGraph b,
            List<int[]> anchors,
            ToDoubleFunction<NodeMatching> scorer,
            SearchBudget budget) {
        this.a = a;
        this.b = b;
        this.anchors = anchors;
        this.scorer = scorer;
        this.budget = budget;
        first = NodeProfiles.of(a, budget);
        second = NodeProfiles.of(b, budget);
        percolation = new Percolation(first, second, anchors, budget);
        best = NodeMatching.empty(a.size(), b.size());
    }

    /** Matches every node of a. It stops early at a score of {@code enough}, or when the budget is spent. */
    public NodeMatching align(double enough) {
        BooleanSupplier goesOn = () -> bestScore < enough && !budget.isSpent();
        // Two versions of a network often number their nodes alike.
        offer(NodeMatching.identity(a.size(), b.size()));
        if (!anchors.isEmpty() && goesOn.getAsBoolean()) {
            spread(builder());
        }
        for (int count : Arrays.stream(HUB_COUNTS)
                .map(count -> Math.min(count, a.size()))
                .distinct()
                .toArray()) {
            if (goesOn.getAsBoolean()) {
                spread(withHubs(builder(), count));
            }
        }
        for (double before = Double.NEGATIVE_INFINITY; bestScore - before > 1e-4 * Math.abs(bestScore); ) {
            before = bestScore;
            for (double share : KEPT_SHARES) {
                if (goesOn.getAsBoolean()) {
                    spread(withHubs(wellMatched(share), HUB_COUNTS[0]));
                }
            }
        }
        return best;
    }

    private MatchingBuilder builder() {
        return new MatchingBuilder(a.size(), b.size(), anchors);
    }

    private void spread(MatchingBuilder seed) {
        NodeMatching mutual = settle(seed.matching(), MUTUAL_ROUNDS, percolation::mutualRound);
        offer(mutual);
        settle(mutual, GREEDY_ROUNDS, matching -> offer(percolation.greedyRound(matching)));
    }

    private NodeMatching settle(NodeMatching start, int maxRounds, UnaryOperator<NodeMatching> round) {
        NodeMatching matching = start;
        for (int count = 0; count < maxRounds && !budget.isSpent(); count++) {
            int[] before = matching.targets();
            matching = round.apply(matching);
            int[] after = matching.targets();
            if (IntStream.range(0, after.length)
                            .filter(node -> before[node] != after[node])
                            .count()
                    <= SETTLED * matching.count()) {
                break;
            }
        }
        return matching;
    }

    private MatchingBuilder wellMatched(double minShare) {
        int[] targets = best.targets();
        MatchingBuilder seed = builder();
        for (int node = 0; node < targets.length; node++) {
            int kept = 0;
            for (int link = a.starts()[node]; link < a.starts()[node + 1]; link++) {
                kept += b.linkBetween(targets[node], targets[a.neighbours()[link]]) >= 0 ? 1 : 0;
            }
            budget.spend(5L * a.degree(node));
            if (kept >= minShare * Math.max(a.degree(node), b.degree(targets[node]))) {
                seed.addIfFree(node, targets[node]);
            }
        }
        return seed;
    }

    /** Assigns the largest free hubs. The larger graph offers as many more as it has more nodes, up to twice as many. */
    private MatchingBuilder withHubs(MatchingBuilder seed, int count) {
        int[] rows = Arrays.stream(first.byDegree())
                .filter(seed::isFreeSource)
                .limit(count)
                .toArray();
        int[] columns = Arrays.stream(second.byDegree())
                .filter(seed::isFreeTarget)
                .limit(Math.min((long) count * b.size() / a.size(), 2L * count))
                .toArray();
        double[] gains = new double[rows.length * columns.length];
        Arrays.setAll(
                gains, entry -> -first.distance(rows[entry / columns.length], second, columns[entry % columns.length]));
        var assignment = new LinearAssignment(rows.length, columns.length, budget);
        assignment.solve(gains, rows.length, columns.length, Double.NEGATIVE_INFINITY);
        for (int row = 0; row < rows.length; row++) {
            seed.addIfFree(rows[row], columns[assignment.columnOf(row)]);
        }
        return seed;
    }

    /** Keeps the completion of a matching if it is the best so far, and returns the matching. */
    private NodeMatching offer(NodeMatching partial) {
        MatchingBuilder complete = builder().addAll(partial);
        pairRest(complete, true);
        pairRest(complete, false);
        budget.spend(10L * b.size() + 3L * a.neighbours().length);
        double score = scorer.applyAsDouble(complete.matching());
        if (score > bestScore) {
            bestScore = score;
            best = complete.matching();
        }
        return partial;
    }

    /** Pairs free nodes in descending order of degree; with {@code byLabel}, only those of one label. */
    private void pairRest(MatchingBuilder builder, boolean byLabel) {
        Map<Long, IntArrayFIFOQueue> free = new HashMap<>();
        for (int v : second.byDegree()) {
            if (builder.isFreeTarget(v)) {
                free.computeIfAbsent(byLabel ? b.labels()[v] : 0, label -> new IntArrayFIFOQueue())
                        .enqueue(v);
            }
        }
        for (int u : first.byDegree()) {
            IntArrayFIFOQueue targets = builder.isFreeSource(u) ? free.get(byLabel ? a.labels()[u] : 0) : null;
            if (targets != null && !targets.isEmpty()) {
                builder.addIfFree(u, targets.dequeueInt());
            }
        }
    }

    public static Workload workload(Graph a, Graph b, long effort) {
        double nodes = a.size() + b.size();
        double edges = a.edges().count() + b.edges().count();
        double hubs = Math.min(1000, Math.min(a.size(), b.size()));
        double steps = 200 * (30 * nodes + edges * (20 + 6 * edges / nodes));
        return new Workload(
                SearchBudget.NANOS_PER_STEP * Math.min((double) effort, steps) + 200 * (nodes + edges),
                400 * nodes + 16 * hubs * hubs);
    }
}
