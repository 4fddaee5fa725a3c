package io.graphkin.operation.index;

import static java.util.Objects.requireNonNull;

import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.search.CodeTable;
import io.graphkin.search.EncodedSegment;
import io.graphkin.search.HnswIndex;
import io.graphkin.search.ItemSummary;
import io.graphkin.search.Ranking;
import io.graphkin.search.ScoringBlock;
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
public record LoadedIndex(
        IndexEncoder encoder,
        long revision,
        long linked,
        List<Segment> segments,
        @Nullable NeighbourGraph graph) {
    /** The codes of one segment. */
    public record Segment(
            long revision, List<ItemSummary> items, long[] fingerprints, CodeTable table, int leftOut, long bytes) {
        static Segment of(EncodedSegment stored, long revision, IndexEncoder encoder) {
            List<EncodedSegment.Entry> entries = stored.entries();
            return new Segment(
                    revision,
                    entries.stream().map(EncodedSegment.Entry::item).toList(),
                    entries.stream()
                            .mapToLong(EncodedSegment.Entry::fingerprint)
                            .toArray(),
                    encoder.options()
                            .table(entries.stream()
                                    .map(EncodedSegment.Entry::code)
                                    .toList()),
                    stored.leftOut(),
                    entries.stream()
                            .mapToLong(entry -> entry.item().bytes() + 32 + 8L * entry.code().length)
                            .sum());
        }

        public ScoringBlock<long[]> block() {
            return ScoringBlock.ofValues(items, table::distances);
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
    public record NeighbourGraph(
            HnswIndex hnsw,
            @Nullable ItemSummary[] items,
            double[] @Nullable [] vectors,
            List<ScoringBlock<long[]>> unlinked,
            int drift) {
        static NeighbourGraph of(HnswIndex world, List<Segment> segments) {
            int size = world.fingerprints().length;
            var nodes = new Long2IntOpenHashMap(world.fingerprints(), Permutations.identity(size));
            nodes.defaultReturnValue(-1);
            @Nullable ItemSummary[] items = new ItemSummary[size];
            double[] @Nullable [] vectors = new double[size][];
            List<ScoringBlock<long[]>> unlinked = new ArrayList<>();
            int drift = size;
            for (Segment segment : segments) {
                List<ItemSummary> newItems = new ArrayList<>();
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
                    unlinked.add(ScoringBlock.ofValues(newItems, new CodeTable.Points(newVectors)::distances));
                }
            }
            return new NeighbourGraph(world, items, vectors, unlinked, drift);
        }

        /** Whether so much has changed that the graph should be built again. */
        public boolean isStale() {
            return drift > items.length / 10;
        }

        public void offerNearest(double[] query, int beam, Ranking ranking) {
            Predicate<ItemSummary> filter = ranking.criteria().filter();
            for (int node :
                    hnsw.nearest(query, beam, at -> vectors[at], at -> filter.test(requireNonNull(items[at])))) {
                ranking.offer(requireNonNull(items[node]), Vectors.distance(query, requireNonNull(vectors[node])));
            }
        }
    }

    public long size() {
        return segments.stream().mapToLong(segment -> segment.items.size()).sum();
    }

    public long leftOut() {
        return segments.stream().mapToLong(Segment::leftOut).sum();
    }

    long bytes() {
        return 1000 + segments.stream().mapToLong(Segment::bytes).sum() + (graph == null ? 0 : graph.hnsw.bytes());
    }
}
