package io.graphkin.operation.search;

import io.graphkin.data.CanonicalItem;
import io.graphkin.engine.Session;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.PairMethod;
import io.graphkin.method.RowMethod;
import io.graphkin.method.ScreenedMethod;
import io.graphkin.method.Sketch;
import io.graphkin.method.Space;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.collection.SkippedItems;
import io.graphkin.search.ItemSummary;
import io.graphkin.search.PackedSummaries;
import io.graphkin.search.ScoringBlock;
import io.graphkin.support.Execution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A segment prepared for exact search under one method. One of large items is prepared in several pieces.
 *
 * @param end the ordinal at which the next piece starts
 * @param blocks by space, for a method that computes rows; {@code items} is then left empty
 * @param screens by space, for a method that has them
 */
record PreparedSegment<T>(
        long revision,
        long end,
        PreparedItems<T> items,
        Map<Space, ScoringBlock<T>> blocks,
        Map<Space, ScreenedScan.Block<T>> screens,
        long bytes) {
    /** A piece takes no further item once it is forecast to hold this much, or an eighth of what a request may. */
    private static final long MAX_BYTES = 1 << 25;

    /** An inverted index is about this much larger than the vectors it is made of. */
    private static final double INDEX_GROWTH = 1.5;

    static <T> PreparedSegment<T> of(
            List<SegmentRepository.Stored> stored,
            long revision,
            long segmentEnd,
            ConfiguredMethod configured,
            PairMethod<T> method,
            Session session,
            Execution execution) {
        List<PreparedItems.Decoded> items = PreparedItems.decode(stored, configured, execution);
        int count = 0;
        for (double bytes = 0;
                count < items.size() && bytes < (double) Math.min(MAX_BYTES, session.maxBytes() / 8);
                count++) {
            bytes += items.get(count).forecastPreparation(method).bytes();
        }
        session.admit(PreparedItems.forecastPreparation(items.subList(0, count), method));
        PreparedItems<T> preparedItems = PreparedItems.prepare(items.subList(0, count), method, true, execution);
        long end = count == 0 ? segmentEnd : items.get(count - 1).summary().ordinal() + 1;
        if (!(method instanceof RowMethod<T> rows)) {
            long bytes = 200
                    + preparedItems.bySpace().values().stream()
                            .flatMap(List::stream)
                            .mapToLong(entry -> bytes(entry, method))
                            .sum();
            Map<Space, ScreenedScan.Block<T>> screens = new LinkedHashMap<>();
            if (method instanceof ScreenedMethod<T> screened) {
                preparedItems
                        .bySpace()
                        .forEach((space, entries) -> screens.put(space, ScreenedScan.Block.of(entries, screened)));
            }
            bytes += screens.values().stream()
                    .mapToLong(block -> block.screen().bytes())
                    .sum();
            return new PreparedSegment<>(revision, end, preparedItems, Map.of(), screens, bytes);
        }
        Map<Space, ScoringBlock<T>> blocks = new LinkedHashMap<>();
        long bytes = 200;
        for (Map.Entry<Space, List<PreparedItems.Entry<T>>> inSpace :
                preparedItems.bySpace().entrySet()) {
            List<T> forms = inSpace.getValue().stream()
                    .map(entry -> entry.prepared().form())
                    .toList();
            var summaries = new PackedSummaries(inSpace.getValue().stream()
                    .map(PreparedItems.Entry::summary)
                    .toList());
            RowMethod.Columns<T> columns = rows.index(forms, execution);
            blocks.put(inSpace.getKey(), block(summaries, columns));
            bytes += summaries.bytes() + bytes(columns, forms, method);
        }
        var counts = new PreparedItems<T>(
                Map.of(),
                preparedItems.unsuitable(),
                preparedItems.reason(),
                preparedItems.hydrogens(),
                preparedItems.findings());
        return new PreparedSegment<>(revision, end, counts, blocks, Map.of(), bytes);
    }

    private static <T> ScoringBlock<T> block(List<ItemSummary> items, RowMethod.Columns<T> columns) {
        if (columns instanceof RowMethod.PruningColumns<T> pruning) {
            return ScoringBlock.ofCandidates(items, pruning::forEachAbove);
        }
        return ScoringBlock.ofValues(items, (query, out) -> columns.fillRow(query, out, 0));
    }

    private static <T> long bytes(RowMethod.Columns<T> columns, List<T> forms, PairMethod<T> method) {
        if (columns instanceof RowMethod.PruningColumns<T> pruning) {
            return pruning.bytes();
        }
        double held = (double) forms.stream().mapToLong(method::bytes).sum();
        return (long) (method instanceof FeatureMethod ? INDEX_GROWTH * held : held);
    }

    private static <T> long bytes(PreparedItems.Entry<T> entry, PairMethod<T> method) {
        double form = (double) method.bytes(entry.prepared().form());
        CanonicalItem item = entry.prepared().item();
        Sketch sketch = entry.sketch();
        double held = form
                + 200
                + item.content().bytes()
                + 12.0 * item.size()
                + (sketch == null ? 0 : (double) sketch.bytes());
        return entry.summary().bytes() + (long) held;
    }

    /** The block in one space, if there is one. All others are added to {@code skipped}. */
    Optional<ScoringBlock<T>> blockIn(Space space, SkippedItems skipped) {
        blocks.forEach((other, block) -> {
            if (!other.equals(space)) {
                skipped.addOthers(
                        space, other, block.items().size(), block.items().get(0));
            }
        });
        return Optional.ofNullable(blocks.get(space));
    }
}
