package io.graphkin.search;

import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * Items whose values against one query are all computed at once.
 *
 * @param <Q> the form of a query
 * @param values writes one value per item into an array
 */
public record ScoringBlock<Q>(List<ItemSummary> items, BiConsumer<Q, double[]> values) {
    /** A block stays in the processor's cache while this many queries pass over it. */
    private static final int QUERIES_PER_STEP = 32;

    private static final int BLOCKS_PER_STEP = 8;

    /** Offers every item of the blocks to the ranking of each query. */
    public static <Q> void scan(
            List<ScoringBlock<Q>> blocks, IntFunction<Q> queries, List<Ranking> rankings, Execution execution) {
        int queryGroups = Ranges.count(rankings.size(), QUERIES_PER_STEP);
        int maxItems =
                blocks.stream().mapToInt(block -> block.items.size()).max().orElse(0);
        execution.forEach(queryGroups * Ranges.count(blocks.size(), BLOCKS_PER_STEP), (step, worker) -> {
            int queryGroup = step % queryGroups;
            int blockGroup = step / queryGroups;
            int endQuery = Ranges.end(queryGroup, QUERIES_PER_STEP, rankings.size());
            int endBlock = Ranges.end(blockGroup, BLOCKS_PER_STEP, blocks.size());
            double[] values = new double[maxItems];
            for (ScoringBlock<Q> block : blocks.subList(blockGroup * BLOCKS_PER_STEP, endBlock)) {
                worker.checkpoint();
                for (int query = queryGroup * QUERIES_PER_STEP; query < endQuery; query++) {
                    block.values.accept(queries.apply(query), values);
                    Ranking ranking = rankings.get(query);
                    synchronized (ranking) {
                        ranking.offerAll(block.items, values);
                    }
                }
            }
        });
    }
}
