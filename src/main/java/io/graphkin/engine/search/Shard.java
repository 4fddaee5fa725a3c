package io.graphkin.engine.search;

import io.graphkin.data.CanonicalItem;
import io.graphkin.engine.Session;
import io.graphkin.method.Configured;
import io.graphkin.method.FeatureMethod;
import io.graphkin.method.PairMethod;
import io.graphkin.method.RowMethod;
import io.graphkin.method.Sketch;
import io.graphkin.support.Execution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Consecutive items of one segment, prepared for exact search under one method.
 *
 * @param end the ordinal at which the next shard starts
 * @param sheets by space, for a method that computes rows; the candidates are then left empty
 */
record Shard<T>(long revision, long end, Candidates<T> candidates, Map<String, Sheet<T>> sheets, long bytes) {
    /** A shard takes no further item once it is forecast to hold this much, or an eighth of what a request may. */
    private static final long MOST_BYTES = 1 << 25;

    /** An inverted index is about this much larger than the vectors it is made of. */
    private static final double INDEX_GROWTH = 1.5;

    static <T> Shard<T> of(
            List<Segments.Stored> stored,
            long revision,
            long segmentEnd,
            Configured configured,
            PairMethod<T> method,
            Session session,
            Execution execution) {
        List<Candidates.Read> items = Candidates.read(stored, configured, execution);
        int count = 0;
        for (double bytes = 0;
                count < items.size() && bytes < (double) Math.min(MOST_BYTES, session.mostBytes() / 8);
                count++) {
            bytes += items.get(count).preparation(method).bytes();
        }
        session.admit(Candidates.preparation(items.subList(0, count), method));
        Candidates<T> candidates = Candidates.prepare(items.subList(0, count), method, true, execution);
        long end = count == 0 ? segmentEnd : items.get(count - 1).listing().ordinal() + 1;
        long bytes = 200
                + candidates.bySpace().values().stream()
                        .flatMap(List::stream)
                        .mapToLong(entry -> bytes(entry, method))
                        .sum();
        if (!(method instanceof RowMethod<T> rows)) {
            return new Shard<>(revision, end, candidates, Map.of(), bytes);
        }
        Map<String, Sheet<T>> sheets = new LinkedHashMap<>();
        candidates.bySpace().forEach((space, entries) -> {
            RowMethod.Columns<T> columns = rows.index(
                    entries.stream().map(entry -> entry.prepared().form()).toList(), execution);
            sheets.put(
                    space,
                    new Sheet<>(
                            entries.stream().map(Candidates.Entry::listing).toList(),
                            (query, out) -> columns.fillRow(query, out, 0)));
        });
        return new Shard<>(
                revision, end, new Candidates<>(Map.of(), candidates.unsuitable(), candidates.reason()), sheets, bytes);
    }

    private static <T> long bytes(Candidates.Entry<T> entry, PairMethod<T> method) {
        double form = (double) method.bytes(entry.prepared().form());
        CanonicalItem item = entry.prepared().item();
        Sketch sketch = entry.sketch();
        double held = method instanceof RowMethod
                ? form * (method instanceof FeatureMethod ? INDEX_GROWTH : 1)
                : form
                        + 200
                        + item.content().bytes()
                        + 12.0 * item.size()
                        + (sketch == null ? 0 : (double) sketch.bytes());
        return entry.listing().bytes() + (long) held;
    }

    /** The sheet in one space, if there is one. All others are added to {@code leftOut}. */
    Optional<Sheet<T>> sheetIn(String space, LeftOut leftOut) {
        sheets.forEach((other, sheet) -> leftOut.addOthers(
                space, other, sheet.items().size(), sheet.items().get(0)));
        return Optional.ofNullable(sheets.get(space));
    }
}
