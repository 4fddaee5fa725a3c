package io.graphkin.operation.search;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.format.output.ItemColumns;
import io.graphkin.method.Space;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.operation.Operation;
import io.graphkin.operation.Spreadsheet;
import io.graphkin.operation.collection.PreparedItems;
import io.graphkin.operation.collection.SegmentRepository;
import io.graphkin.operation.collection.SkippedItems;
import io.graphkin.operation.request.Batch;
import io.graphkin.operation.request.Field;
import io.graphkin.operation.request.InputWarnings;
import io.graphkin.operation.request.Inputs;
import io.graphkin.operation.request.Request;
import io.graphkin.search.ItemSummary;
import io.graphkin.search.MetadataFilter;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the groups of a collection's items that are equal, or that chains of near ones join. */
@Component
final class DuplicatesOperation implements Operation {
    private static final int BATCH = 256;

    private record Answer(List<List<String>> groups, boolean exact, List<String> warnings) {}

    private final Searcher.Factory searchers;
    private final SegmentRepository segments;

    DuplicatesOperation(Searcher.Factory searchers, SegmentRepository segments) {
        this.searchers = searchers;
        this.segments = segments;
    }

    @Override
    public String name() {
        return "duplicates";
    }

    @Override
    public boolean offersSpreadsheet() {
        return true;
    }

    @Override
    public List<Field<?>> fields() {
        return Searcher.FIELDS;
    }

    /** Whether near items count, and not only those with one hash. */
    private static boolean findsNearDuplicates(Request request) {
        boolean lenient = Searcher.FIELDS.stream()
                .anyMatch(field -> !Set.of(Field.COLLECTION, Searcher.FILTER).contains(field)
                        && request.find(field).isPresent());
        if (lenient) {
            request.get(Searcher.THRESHOLD);
        }
        return lenient;
    }

    @Override
    public void check(Request request, Session session) {
        if (findsNearDuplicates(request)) {
            searchers.check(request, session);
        }
        Filters.of(request, segments, segments.version(request.get(Field.COLLECTION)));
    }

    @Override
    public Object run(Request request, Session session) {
        SegmentRepository.Version version = segments.version(request.get(Field.COLLECTION));
        Searcher searcher = findsNearDuplicates(request) ? searchers.of(request, session) : null;
        session.reserve(400.0 * (double) version.size());
        MetadataFilter filter = Filters.of(request, segments, version);
        var grouping = new Grouping(searcher, filter, session);
        for (long next = 0; next < version.nextOrdinal(); ) {
            List<SegmentRepository.Stored> batch =
                    segments.read(version.id(), next, version.nextOrdinal(), BATCH, session);
            session.withScopedMemory(() -> grouping.add(batch));
            session.release(
                    batch.stream().mapToDouble(item -> item.blob().length).sum());
            next = batch.isEmpty()
                    ? version.nextOrdinal()
                    : batch.get(batch.size() - 1).ordinal() + 1;
        }
        List<String> warnings = new ArrayList<>(grouping.warnings());
        warnings.addAll(Filters.warnings(filter, segments, version, session));
        var answer =
                new Answer(grouping.groups(), searcher == null || (searcher.isExact() && grouping.isProved), warnings);
        return new Spreadsheet.Offer(
                answer,
                grouping.joined.size(),
                () -> spreadsheet(
                        answer,
                        StoredEntries.read(segments, version.id(), grouping.joinedOrdinals(), session),
                        session));
    }

    private static Spreadsheet spreadsheet(Answer answer, Map<String, ItemColumns.Entry> entries, Session session) {
        List<Spreadsheet.Row> rows = new ArrayList<>();
        for (int group = 0; group < answer.groups.size(); group++) {
            for (String id : answer.groups.get(group)) {
                rows.add(new Spreadsheet.Row(
                        List.of(group), entries.getOrDefault(id, new ItemColumns.Entry(id, null, null, null))));
            }
        }
        return Spreadsheet.of(List.of("group"), rows, answer.warnings, session);
    }

    /** Joins items batch by batch. */
    private static final class Grouping {
        private final @Nullable Searcher searcher;
        private final MetadataFilter filter;
        private final Session session;
        private final UnionFind<String> sets = new UnionFind<>(Set.of());
        private final Set<String> joined = new TreeSet<>();
        private final Map<ContentHash, String> firstWithHash = new HashMap<>();
        private final Object2LongMap<String> ordinals = new Object2LongOpenHashMap<>();
        private final SkippedItems skipped = new SkippedItems();
        private final Set<String> pairWarnings = new TreeSet<>();
        private @Nullable InputWarnings inputWarnings;
        private long unconverged;
        private boolean isProved = true;

        Grouping(@Nullable Searcher searcher, MetadataFilter filter, Session session) {
            this.searcher = searcher;
            this.filter = filter;
            this.session = session;
        }

        void add(List<SegmentRepository.Stored> batch) {
            List<Item> items = new ArrayList<>();
            for (SegmentRepository.Stored stored : batch) {
                Item item = ItemBlobs.decode(stored.blob(), session);
                if (filter.test(ItemSummary.of(0, item))) {
                    items.add(item);
                    ordinals.put(requireNonNull(item.id()), stored.ordinal());
                }
            }
            List<CanonicalItem> canonical = Inputs.canonical(items, session);
            List<ContentHash> hashes = Inputs.identities(canonical, session);
            Map<Space, List<Item>> bySpace = new LinkedHashMap<>();
            for (int index = 0; index < items.size(); index++) {
                Item item = items.get(index);
                String id = requireNonNull(item.id());
                join(firstWithHash.computeIfAbsent(hashes.get(index), hash -> id), id);
                try {
                    if (searcher != null) {
                        bySpace.computeIfAbsent(
                                        searcher.method().space(canonical.get(index)), space -> new ArrayList<>())
                                .add(item);
                    }
                } catch (Fault fault) {
                    skipped.add(1, PreparedItems.skipReason(fault, ItemSummary.of(0, item)));
                }
            }
            bySpace.values().forEach(this::joinNear);
        }

        /** One item that cannot be a query must not end the search, so a batch with such is halved. */
        private void joinNear(List<Item> items) {
            try {
                var queries = new Inputs(items, index -> "/collection", index -> index, List.of());
                SearchResults results = requireNonNull(searcher).find(queries, Integer.MAX_VALUE);
                unconverged += results.unconverged() + results.unprovedCount();
                isProved &= results.unprovedCount() == 0;
                pairWarnings.addAll(results.pairWarnings());
                lookOver(queries, searcher.method());
                for (int query = 0; query < items.size(); query++) {
                    String id = requireNonNull(items.get(query).id());
                    results.of(query).hits().forEach(hit -> join(id, hit.item().id()));
                }
            } catch (Fault fault) {
                String reason = PreparedItems.skipReason(fault, ItemSummary.of(0, items.get(0)));
                if (items.size() == 1) {
                    skipped.add(1, reason);
                } else {
                    joinNear(items.subList(0, items.size() / 2));
                    joinNear(items.subList(items.size() / 2, items.size()));
                }
            }
        }

        private void lookOver(Inputs items, ConfiguredMethod method) {
            if (inputWarnings == null) {
                inputWarnings = new InputWarnings(method);
            }
            inputWarnings.add(new Batch<>(method, method.method(), items, false, session), 0);
        }

        private void join(String first, String second) {
            if (!first.equals(second)) {
                Stream.of(first, second).filter(joined::add).forEach(sets::addElement);
                sets.union(first, second);
            }
        }

        LongStream joinedOrdinals() {
            return joined.stream().mapToLong(ordinals::getLong);
        }

        /** The largest first, and each in order of id. */
        List<List<String>> groups() {
            return joined.stream()
                    .collect(Collectors.groupingBy(sets::find, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .sorted(Comparator.comparingInt((List<String> group) -> -group.size()))
                    .toList();
        }

        List<String> warnings() {
            List<String> warnings = inputWarnings == null ? new ArrayList<>() : inputWarnings.toList();
            warnings.addAll(pairWarnings);
            warnings.addAll(SearchResults.warningsAboutUnconverged(unconverged));
            if (skipped.count() > 0) {
                warnings.add(skipped.count() + " items were compared by hash only. " + skipped.reason());
            }
            return warnings;
        }
    }
}
