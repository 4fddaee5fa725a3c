package io.graphkin.matching.network;

import io.graphkin.data.Adjacency;
import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Graph;
import io.graphkin.data.WorkingMemory;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/**
 * The portrait of a network: for each l and k, the number of nodes that have k nodes at l hops. It is kept as the
 * distribution of (l, k) over the pairs of connected nodes.
 *
 * <p>Cost: O(n m), in breadth-first searches from 64 nodes at a time.
 *
 * <p>Reference: Bagrow and Bollt, An information-theoretic, all-scales approach to comparing networks (2019).
 */
public final class NetworkPortrait {
    private static final int BATCHES_PER_STEP = 8;

    /** l in the upper half and k in the lower, ascending. */
    private final long[] cells;

    private final double[] shares;

    public NetworkPortrait(Graph graph, Execution execution) {
        var pairs = new Long2LongOpenHashMap();
        var memory = new WorkingMemory(execution);
        int length = BATCHES_PER_STEP * Long.SIZE;
        execution.forEach(Ranges.count(graph.size(), length), (step, worker) -> {
            var search = new MultiSourceSearch(graph.out(), graph.size(), worker);
            for (int first = step * length; first < Ranges.end(step, length, graph.size()); first += Long.SIZE) {
                search.run(first);
            }
            synchronized (pairs) {
                int before = pairs.size();
                search.pairs.forEach((cell, count) -> pairs.addTo(cell, count));
                memory.allocate(64.0 * (pairs.size() - before));
            }
        });
        cells = pairs.keySet().toLongArray();
        Arrays.sort(cells);
        double total = (double) pairs.values().longStream().sum();
        shares = Arrays.stream(cells)
                .mapToDouble(cell -> (double) pairs.get(cell) / total)
                .toArray();
    }

    /** Breadth-first searches in which each source has one bit of a word. */
    private static final class MultiSourceSearch {
        private final Adjacency arcs;
        private final CheckpointCounter progress;
        private final Long2LongOpenHashMap pairs = new Long2LongOpenHashMap();
        private final long[] seen;
        private final long[] arriving;
        private final long[] leaving;
        private final IntArrayList frontier = new IntArrayList();

        MultiSourceSearch(Adjacency arcs, int size, Execution execution) {
            this.arcs = arcs;
            progress = new CheckpointCounter(execution);
            seen = new long[size];
            arriving = new long[size];
            leaving = new long[size];
        }

        void run(int firstSource) {
            Arrays.fill(seen, 0);
            for (int source = firstSource; source < Math.min(seen.length, firstSource + Long.SIZE); source++) {
                arrive(source, 1L << source);
            }
            for (long hops = 0; !frontier.isEmpty(); hops++) {
                int[] nodes = frontier.toIntArray();
                frontier.clear();
                int[] counts = new int[Long.SIZE];
                for (int node : nodes) {
                    leaving[node] = arriving[node];
                    arriving[node] = 0;
                    for (long rest = leaving[node]; rest != 0; rest &= rest - 1) {
                        counts[Long.numberOfTrailingZeros(rest)]++;
                    }
                }
                for (int count : counts) {
                    if (count > 0) {
                        pairs.addTo(hops << Integer.SIZE | count, count);
                    }
                }
                for (int node : nodes) {
                    progress.add(2L + arcs.degree(node));
                    for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                        arrive(arcs.neighbours()[arc], leaving[node]);
                    }
                }
            }
        }

        private void arrive(int node, long sources) {
            long fresh = sources & ~seen[node];
            if (fresh != 0) {
                if (arriving[node] == 0) {
                    frontier.add(node);
                }
                arriving[node] |= fresh;
                seen[node] |= fresh;
            }
        }
    }

    /** The Jensen-Shannon divergence of the two distributions, in bits. */
    public double divergence(NetworkPortrait other) {
        return Math.max(0, Math.min(1, (towardsMixture(other) + other.towardsMixture(this)) / (2 * StrictMath.log(2))));
    }

    private double towardsMixture(NetworkPortrait other) {
        double sum = 0;
        for (int k = 0; k < cells.length; k++) {
            int place = Arrays.binarySearch(other.cells, cells[k]);
            sum += shares[k] * StrictMath.log(2 * shares[k] / (shares[k] + (place < 0 ? 0 : other.shares[place])));
        }
        return sum;
    }

    public long bytes() {
        return 64 + 16L * cells.length;
    }
}
