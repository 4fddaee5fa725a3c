package io.graphkin.matching.edit;

import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.EdgeBundle;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/**
 * The edges of a graph whose ends are both unmatched, counted at each node. They bound what matching two nodes can still
 * gain. The counts by label and direction are kept in unary, side by side in one word, so that one AND intersects them.
 */
final class OpenEdges {
    final int[] degrees;
    final long[] labelBits;
    private final BundledGraph links;
    /** For each bundle, the bits of the label of each of its edges. */
    private final long[][] fields;

    /** Which bits stand for which label and direction. Only those that both graphs have get any. */
    static final class Fields {
        private final Long2LongOpenHashMap masks = new Long2LongOpenHashMap();
        /** False if the counts need more bits than there are, and must not be used. */
        final boolean fit;

        Fields(BundledGraph a, BundledGraph b) {
            Long2IntOpenHashMap inA = maxCounts(a);
            Long2IntOpenHashMap inB = maxCounts(b);
            int used = 0;
            for (long key : inA.keySet().toLongArray()) {
                int width = inB.containsKey(key) ? Math.max(inA.get(key), inB.get(key)) : 0;
                masks.put(key, width == 0 || used + width > Long.SIZE ? 0 : (-1L >>> -width) << used);
                used += width;
            }
            fit = used <= Long.SIZE;
        }

        /** An upper bound on the count of each kind of edge at one node. */
        private static Long2IntOpenHashMap maxCounts(BundledGraph graph) {
            int maxDegree = 0;
            for (int node = 0; node < graph.size(); node++) {
                maxDegree = Math.max(maxDegree, graph.degree(node));
            }
            var counts = new Long2IntOpenHashMap(4);
            for (EdgeBundle bundle : graph.bundles()) {
                for (long key : keys(bundle)) {
                    counts.put(key, Math.max(counts.get(key), maxDegree * bundle.size()));
                }
            }
            return counts;
        }

        private static long[] keys(EdgeBundle bundle) {
            long[] keys = Arrays.copyOf(bundle.forward(), bundle.size());
            for (int k = 0; k < bundle.backward().length; k++) {
                keys[bundle.forward().length + k] = ~bundle.backward()[k];
            }
            return keys;
        }

        private long[] of(EdgeBundle bundle) {
            long[] keys = keys(bundle);
            for (int k = 0; k < keys.length; k++) {
                keys[k] = masks.get(keys[k]);
            }
            return keys;
        }
    }

    OpenEdges(BundledGraph links, Fields layout) {
        this.links = links;
        fields = new long[links.bundles().size()][];
        Arrays.setAll(fields, bundle -> layout.of(links.bundles().get(bundle)));
        degrees = new int[links.size()];
        labelBits = new long[links.size()];
        for (int node = 0; node < links.size(); node++) {
            for (int link = links.starts()[node]; link < links.starts()[node + 1]; link++) {
                add(node, links.linkBundles()[link]);
            }
        }
    }

    private void add(int node, int bundle) {
        degrees[node] += fields[bundle].length;
        for (long field : fields[bundle]) {
            labelBits[node] |= Long.lowestOneBit(field & ~labelBits[node]);
        }
    }

    /** Takes the edges of a node that is being matched away from its neighbours. */
    void close(int node) {
        for (int link = links.starts()[node]; link < links.starts()[node + 1]; link++) {
            int other = links.neighbours()[link];
            long[] edges = fields[links.bundleBetween(other, node)];
            degrees[other] -= edges.length;
            for (long field : edges) {
                labelBits[other] ^= Long.highestOneBit(field & labelBits[other]);
            }
        }
    }

    void reopen(int node) {
        for (int link = links.starts()[node]; link < links.starts()[node + 1]; link++) {
            int other = links.neighbours()[link];
            add(other, links.bundleBetween(other, node));
        }
    }
}
