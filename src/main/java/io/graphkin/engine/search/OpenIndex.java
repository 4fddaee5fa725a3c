package io.graphkin.engine.search;

import static java.util.Objects.requireNonNull;

import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.search.CodeTable;
import io.graphkin.search.CodedSegment;
import io.graphkin.search.Listing;
import io.graphkin.search.Ranking;
import io.graphkin.search.SmallWorld;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An index in memory, as of one revision of its collection.
 *
 * @param linked the revision that its graph was built at
 */
record OpenIndex(
        Coder coder,
        long revision,
        long linked,
        List<Segment> segments,
        @Nullable Linked graph) {
    /** The codes of one segment. */
    record Segment(long revision, List<Listing> items, long[] fingerprints, CodeTable table, int leftOut, long bytes) {
        static Segment of(CodedSegment stored, long revision, Coder coder) {
            List<CodedSegment.Entry> entries = stored.entries();
            return new Segment(
                    revision,
                    entries.stream().map(CodedSegment.Entry::item).toList(),
                    entries.stream().mapToLong(CodedSegment.Entry::fingerprint).toArray(),
                    coder.table(entries.stream().map(CodedSegment.Entry::code).toList()),
                    stored.leftOut(),
                    entries.stream()
                            .mapToLong(entry -> entry.item().bytes() + 32 + 8L * entry.code().length)
                            .sum());
        }

        Sheet<long[]> sheet() {
            return new Sheet<>(items, table::distances);
        }

        List<double[]> vectors() {
            return ((CodeTable.Points) table).vectors();
        }
    }

    /**
     * A graph with the items that its nodes still stand for.
     *
     * @param items by node; null where the item has been replaced or deleted
     * @param unlinked the items that came after the graph, which are scanned
     * @param drift how many nodes have lost their item, and how many items have no node
     */
    record Linked(
            SmallWorld world,
            @Nullable Listing[] items,
            double[] @Nullable [] vectors,
            List<Sheet<long[]>> unlinked,
            int drift) {
        static Linked of(SmallWorld world, List<Segment> segments) {
            int size = world.fingerprints().length;
            var nodes = new Long2IntOpenHashMap(world.fingerprints(), Permutations.identity(size));
            nodes.defaultReturnValue(-1);
            @Nullable Listing[] items = new Listing[size];
            double[] @Nullable [] vectors = new double[size][];
            List<Sheet<long[]>> unlinked = new ArrayList<>();
            int drift = size;
            for (Segment segment : segments) {
                List<Listing> newItems = new ArrayList<>();
                List<double[]> newVectors = new ArrayList<>();
                for (int i = 0; i < segment.items.size(); i++) {
                    int node = nodes.get(segment.fingerprints[i]);
                    if (node >= 0) {
                        items[node] = segment.items.get(i);
                        vectors[node] = segment.vectors().get(i);
                    } else {
                        newItems.add(segment.items.get(i));
                        newVectors.add(segment.vectors().get(i));
                    }
                    drift += node >= 0 ? -1 : 1;
                }
                if (!newItems.isEmpty()) {
                    unlinked.add(new Sheet<>(newItems, new CodeTable.Points(newVectors)::distances));
                }
            }
            return new Linked(world, items, vectors, unlinked, drift);
        }

        /** Whether so much has changed that the graph should be built again. */
        boolean isStale() {
            return drift > items.length / 10;
        }

        void offerNearest(double[] query, int beam, Ranking ranking) {
            Predicate<Listing> filter = ranking.wanted().filter();
            for (int node :
                    world.nearest(query, beam, at -> vectors[at], at -> filter.test(requireNonNull(items[at])))) {
                ranking.offer(requireNonNull(items[node]), Vectors.distance(query, requireNonNull(vectors[node])));
            }
        }
    }

    long size() {
        return segments.stream().mapToLong(segment -> segment.items.size()).sum();
    }

    long leftOut() {
        return segments.stream().mapToLong(Segment::leftOut).sum();
    }

    long bytes() {
        return 1000 + segments.stream().mapToLong(Segment::bytes).sum() + (graph == null ? 0 : graph.world.bytes());
    }
}
