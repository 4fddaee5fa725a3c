package io.graphkin.kernel.wl;

import io.graphkin.data.Adjacency;
import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Graph;
import io.graphkin.data.Nodes;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.BfsBall;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The features of the neighbourhood subgraph pairwise distance kernel (NSPDK). A rooted neighbourhood is hashed by two
 * rounds of colour refinement on the subgraph that it induces, starting from each node's label and depth.
 *
 * <p>Cost: for each radius, a visit to every node's ball and a sort of the p pairs of nodes within {@code maxDistance};
 * O(m + (maxRadius + 1) p) memory.
 *
 * <p>Reference: Costa and De Grave, Fast Neighborhood Subgraph Pairwise Distance Kernel (2010).
 */
public record NspdkFeatures(int maxRadius, int maxDistance) {
    private static final int ROUNDS = 2;

    /** A pair's place in a growing list, its key, and its entry in the counts before and after they are normalised. */
    private static final double BYTES_PER_PAIR = 44;

    public SparseVector of(Graph graph, boolean edgeLabels, Execution execution) {
        var memory = new WorkingMemory(execution);
        var progress = new CheckpointCounter(execution);
        var ball = new BfsBall(graph, edgeLabels);
        long[][] hashes = new long[maxRadius + 1][graph.size()];
        long[][] colours = new long[ROUNDS + 1][graph.size()];
        LongArrayList[] pairs =
                Stream.generate(LongArrayList::new).limit(maxDistance + 1L).toArray(LongArrayList[]::new);
        for (int root = 0; root < graph.size(); root++) {
            execution.checkpoint();
            for (int radius = 0; radius <= maxRadius; radius++) {
                ball.visit(root, radius);
                progress.add((long) ball.size() * ball.size());
                hashes[radius][root] = hash(ball, graph.nodes(), colours);
            }
            ball.visit(root, maxDistance);
            memory.allocate(BYTES_PER_PAIR * ball.size());
            for (int k = 0; k < ball.size(); k++) {
                pairs[ball.depth(ball.member(k))].add((long) root << 32 | ball.member(k));
            }
        }
        var sums = new SparseVectorBuilder(execution);
        for (int radius = 0; radius <= maxRadius; radius++) {
            long[] nodeHashes = hashes[radius];
            for (int distance = 0; distance <= maxDistance; distance++) {
                execution.checkpoint();
                long[] keys = pairs[distance].toLongArray();
                Arrays.setAll(keys, k -> Hashes.pair(nodeHashes[(int) (keys[k] >> 32)], nodeHashes[(int) keys[k]]));
                sums.addBlock(
                        Hashes.pair(radius, distance),
                        SparseVector.counting(keys, execution).normalized());
            }
        }
        return sums.toVector();
    }

    private static long hash(BfsBall ball, Nodes nodes, long[][] colours) {
        Adjacency arcs = ball.arcs();
        long sum = 0;
        for (int round = 0; round <= ROUNDS; round++) {
            for (int k = 0; k < ball.size(); k++) {
                int node = ball.member(k);
                long neighbourSum = 0;
                for (int arc = arcs.start(node); round > 0 && arc < arcs.end(node); arc++) {
                    neighbourSum += ball.depth(arcs.neighbours()[arc]) < 0
                            ? 0
                            : Hashes.pair(ball.arcHash(arc), colours[round - 1][arcs.neighbours()[arc]]);
                }
                colours[round][node] = round == 0
                        ? Hashes.pair(ball.depth(node), nodes.labelHash(node))
                        : Hashes.pair(colours[round - 1][node], neighbourSum);
                sum += colours[round][node];
            }
        }
        return sum;
    }
}
