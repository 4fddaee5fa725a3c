package io.graphkin.search;

import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.support.ScoreConsumer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * Items whose values against one query are all computed at once.
 *
 * @param <Q> the form of a query
 */
public record ScoringBlock<Q>(List<ItemSummary> items, Scorer<Q> scorer) {
    /** A block stays in the processor's cache while this many queries pass over it. */
    private static final int QUERIES_PER_STEP = 32;

    private static final int ITEMS_PER_STEP = 8192;

    /** Offers a block's items to the ranking of a query. It may leave out those that cannot enter. */
    @FunctionalInterface
    public interface Scorer<Q> {
        /** {@code scratch} has a place for each item. Other threads use the ranking too, so it must be locked. */
        void offer(Q query, Ranking ranking, double[] scratch);
    }

    /** {@code values} writes one value per item into an array. */
    public static <Q> ScoringBlock<Q> ofValues(List<ItemSummary> items, BiConsumer<Q, double[]> values) {
        return new ScoringBlock<>(items, (query, ranking, scratch) -> {
            values.accept(query, scratch);
            synchronized (ranking) {
                ranking.offerAll(items, scratch);
            }
        });
    }

    /** Passes on at least the items whose similarity to a query reaches a cutoff. */
    @FunctionalInterface
    public interface Pruner<Q> {
        void forEachAbove(Q query, double cutoff, ScoreConsumer found);
    }

    /** The best are offered first, so that few enter the ranking only to be pushed out again. */
    public static <Q> ScoringBlock<Q> ofCandidates(List<ItemSummary> items, Pruner<Q> pruner) {
        return new ScoringBlock<>(items, (query, ranking, values) -> {
            var found = new IntArrayList();
            pruner.forEachAbove(query, ranking.cutoff(), (item, value) -> {
                values[item] = value;
                found.add(item);
            });
            if (found.isEmpty()) {
                return;
            }
            var best = new IntHeapPriorityQueue(
                    found.elements(), found.size(), (a, b) -> Double.compare(values[b], values[a]));
            synchronized (ranking) {
                while (!best.isEmpty() && values[best.firstInt()] >= ranking.cutoff()) {
                    int item = best.dequeueInt();
                    ranking.offer(items.get(item), values[item]);
                }
            }
        });
    }

    /** Offers every item of the blocks to the ranking of each query. */
    public static <Q> void scan(
            List<ScoringBlock<Q>> blocks, IntFunction<Q> queries, List<Ranking> rankings, Execution execution) {
        int queryGroups = Ranges.count(rankings.size(), QUERIES_PER_STEP);
        int maxItems =
                blocks.stream().mapToInt(block -> block.items.size()).max().orElse(0);
        int blocksPerStep = Math.max(1, ITEMS_PER_STEP / Math.max(1024, maxItems));
        execution.forEach(queryGroups * Ranges.count(blocks.size(), blocksPerStep), (step, worker) -> {
            int queryGroup = step % queryGroups;
            int blockGroup = step / queryGroups;
            int endQuery = Ranges.end(queryGroup, QUERIES_PER_STEP, rankings.size());
            int endBlock = Ranges.end(blockGroup, blocksPerStep, blocks.size());
            double[] scratch = new double[maxItems];
            for (ScoringBlock<Q> block : blocks.subList(blockGroup * blocksPerStep, endBlock)) {
                worker.checkpoint();
                for (int query = queryGroup * QUERIES_PER_STEP; query < endQuery; query++) {
                    block.scorer.offer(queries.apply(query), rankings.get(query), scratch);
                }
            }
        });
    }
}
