package io.graphkin.search;

import io.graphkin.math.Ranges;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.search.SearchResults;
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
    /** A sheet stays in the processor's cache while this many queries pass over it. */
    private static final int QUERIES_PER_STEP = 32;

    private static final int SHEETS_PER_STEP = 8;

    /** Offers every item of the sheets to each query's ranking. */
    public static <Q> void scan(
            List<ScoringBlock<Q>> sheets, IntFunction<Q> queries, SearchResults searchResults, Execution execution) {
        int blocks = Ranges.count(searchResults.queries(), QUERIES_PER_STEP);
        execution.forEach(blocks * Ranges.count(sheets.size(), SHEETS_PER_STEP), (step, worker) -> {
            int block = step % blocks;
            int run = step / blocks;
            double[] values = new double[SegmentRepository.LENGTH];
            for (ScoringBlock<Q> scoringBlock :
                    sheets.subList(run * SHEETS_PER_STEP, Ranges.end(run, SHEETS_PER_STEP, sheets.size()))) {
                worker.checkpoint();
                for (int query = block * QUERIES_PER_STEP;
                        query < Ranges.end(block, QUERIES_PER_STEP, searchResults.queries());
                        query++) {
                    scoringBlock.values.accept(queries.apply(query), values);
                    Ranking ranking = searchResults.of(query);
                    synchronized (ranking) {
                        ranking.offerAll(scoringBlock.items, values);
                    }
                }
            }
        });
    }
}
