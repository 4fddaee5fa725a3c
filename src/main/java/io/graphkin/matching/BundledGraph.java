package io.graphkin.matching;

import io.graphkin.data.Adjacency;
import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * A labelled graph in which all the edges between two nodes form one link, so that direction and parallel edges need no
 * cases of their own. A link is listed at both its ends, and a node's links are sorted by neighbour.
 *
 * @param labels the hash of each node's label
 * @param starts the links of a node are {@code starts[node]..starts[node+1]-1}
 * @param linkBundles for each link, its number in {@code bundles}
 * @param loopBundles for each node, the number of the bundle of its loops
 * @param bundles the distinct ones; number 0 is the empty bundle
 */
public record BundledGraph(
        long[] labels,
        int[] starts,
        int[] neighbours,
        int[] linkBundles,
        int[] loopBundles,
        List<EdgeBundle> bundles,
        int edgeCount) {
    /** By the graph's own edge labels, or as if it had none. */
    public static BundledGraph of(Graph graph, boolean edgeLabels, Execution execution) {
        return of(
                graph,
                graph.nodes().labelHashes(),
                edgeLabels ? graph.edges()::labelHash : edge -> Labels.NONE,
                execution);
    }

    public static BundledGraph of(Graph graph, long[] labels, IntToLongFunction edgeLabel, Execution execution) {
        var progress = new CheckpointCounter(execution);
        var table = new BundleTable(edgeLabel);
        int[] starts = new int[graph.size() + 1];
        int[] loops = new int[graph.size()];
        var neighbours = new IntArrayList(2 * graph.edges().count());
        var links = new IntArrayList(2 * graph.edges().count());
        for (int node = 0; node < graph.size(); node++) {
            long[] arcs = sortedArcs(graph, node);
            progress.add(4 + 4L * arcs.length);
            for (int start = 0, end = 1; start < arcs.length; end++) {
                int other = (int) (arcs[start] >>> Integer.SIZE);
                if (end < arcs.length && arcs[end] >>> Integer.SIZE == other) {
                    continue;
                }
                int bundle = table.numberOf(arcs, start, end);
                if (other == node) {
                    loops[node] = bundle;
                } else {
                    neighbours.add(other);
                    links.add(bundle);
                }
                start = end;
            }
            starts[node + 1] = neighbours.size();
        }
        return new BundledGraph(
                labels,
                starts,
                neighbours.toIntArray(),
                links.toIntArray(),
                loops,
                List.copyOf(table.bundles),
                graph.edges().count());
    }

    /** Each holds the neighbour in its upper half, and in its lower the edge, as its complement if it leads in. */
    private static long[] sortedArcs(Graph graph, int node) {
        Adjacency out = graph.out();
        Adjacency in = graph.in();
        long[] arcs = new long[out.degree(node) + (graph.directed() ? in.degree(node) : 0)];
        int count = 0;
        for (int arc = out.start(node); arc < out.end(node); arc++) {
            arcs[count++] = (long) out.neighbours()[arc] << Integer.SIZE | out.edges()[arc];
        }
        for (int arc = in.start(node); graph.directed() && arc < in.end(node); arc++) {
            if (in.neighbours()[arc] != node) {
                arcs[count++] = (long) in.neighbours()[arc] << Integer.SIZE | Integer.toUnsignedLong(~in.edges()[arc]);
            }
        }
        Arrays.sort(arcs, 0, count);
        return count == arcs.length ? arcs : Arrays.copyOf(arcs, count);
    }

    /** Numbers the distinct bundles. */
    private static final class BundleTable {
        private final IntToLongFunction edgeLabel;
        private final List<EdgeBundle> bundles = new ArrayList<>(List.of(EdgeBundle.EMPTY));
        private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();

        BundleTable(IntToLongFunction edgeLabel) {
            this.edgeLabel = edgeLabel;
        }

        int numberOf(long[] arcs, int start, int end) {
            long key = 0;
            int firstBackward = start;
            for (int arc = start; arc < end; arc++) {
                boolean forward = (int) arcs[arc] >= 0;
                key += Hashes.pair(label(arcs[arc]), forward ? 0 : 1);
                firstBackward += forward ? 1 : 0;
            }
            if (numbers.putIfAbsent(key, bundles.size()) == 0) {
                bundles.add(new EdgeBundle(labels(arcs, start, firstBackward), labels(arcs, firstBackward, end)));
            }
            return numbers.get(key);
        }

        private long label(long arc) {
            return edgeLabel.applyAsLong(Math.max((int) arc, ~(int) arc));
        }

        private long[] labels(long[] arcs, int start, int end) {
            long[] labels = new long[end - start];
            Arrays.setAll(labels, k -> label(arcs[start + k]));
            Arrays.sort(labels);
            return labels;
        }
    }

    public int size() {
        return labels.length;
    }

    /** The number of other nodes that a node is linked with. */
    public int degree(int node) {
        return starts[node + 1] - starts[node];
    }

    public EdgeBundle link(int index) {
        return bundles.get(linkBundles[index]);
    }

    public EdgeBundle loops(int node) {
        return bundles.get(loopBundles[node]);
    }

    /** The number of the bundle between two different nodes; 0 if they have no link. */
    public int bundleBetween(int from, int to) {
        int link = linkBetween(from, to);
        return link < 0 ? 0 : linkBundles[link];
    }

    /** Negative if there is none. */
    public int linkBetween(int from, int to) {
        return Arrays.binarySearch(neighbours, starts[from], starts[from + 1], to);
    }

    public long bytes() {
        return 200
                + 16L * size()
                + 8L * neighbours.length
                + bundles.stream().mapToLong(bundle -> 64 + 8L * bundle.size()).sum();
    }

    /** A forecast of making one. */
    public static Workload workload(Graph graph) {
        double edges = graph.edges().count();
        double bundles = graph.edges().labels() == null && graph.edges().weights() == null ? 0 : 200 * edges;
        return new Workload(500 + 40.0 * graph.size() + 100 * edges, 1000 + 24.0 * graph.size() + 48 * edges + bundles);
    }
}
