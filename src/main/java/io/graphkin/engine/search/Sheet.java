package io.graphkin.engine.search;

import io.graphkin.math.Ranges;
import io.graphkin.search.Listing;
import io.graphkin.search.Ranking;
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
record Sheet<Q>(List<Listing> items, BiConsumer<Q, double[]> values) {
    /** A sheet stays in the processor's cache while this many queries pass over it. */
    private static final int QUERIES_PER_STEP = 32;

    private static final int SHEETS_PER_STEP = 8;

    /** Offers every item of the sheets to each query's ranking. */
    static <Q> void scan(List<Sheet<Q>> sheets, IntFunction<Q> queries, Findings findings, Execution execution) {
        int blocks = Ranges.count(findings.queries(), QUERIES_PER_STEP);
        execution.forEach(blocks * Ranges.count(sheets.size(), SHEETS_PER_STEP), (step, worker) -> {
            int block = step % blocks;
            int run = step / blocks;
            double[] values = new double[Segments.LENGTH];
            for (Sheet<Q> sheet :
                    sheets.subList(run * SHEETS_PER_STEP, Ranges.end(run, SHEETS_PER_STEP, sheets.size()))) {
                worker.checkpoint();
                for (int query = block * QUERIES_PER_STEP;
                        query < Ranges.end(block, QUERIES_PER_STEP, findings.queries());
                        query++) {
                    sheet.values.accept(queries.apply(query), values);
                    Ranking ranking = findings.of(query);
                    synchronized (ranking) {
                        ranking.offerAll(sheet.items, values);
                    }
                }
            }
        });
    }
}
