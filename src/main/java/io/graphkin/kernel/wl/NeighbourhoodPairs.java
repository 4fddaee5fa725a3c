package io.graphkin.kernel.wl;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.data.Nodes;
import io.graphkin.kernel.Ball;
import io.graphkin.kernel.FeatureSums;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Hashes;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The features of the neighbourhood subgraph pairwise distance kernel (Costa and De Grave, 2010). A rooted
 * neighbourhood is hashed by two rounds of colour refinement on the subgraph that it induces, starting from each
 * node's label and depth.
 */
public record NeighbourhoodPairs(int mostRadius, int mostDistance) {
    private static final int ROUNDS = 2;

    public SparseVector of(Graph graph, boolean edgeLabels, Execution execution) {
        var ball = new Ball(graph, edgeLabels);
        long[][] hashes = new long[mostRadius + 1][graph.size()];
        long[][] colours = new long[ROUNDS + 1][graph.size()];
        LongArrayList[] pairs =
                Stream.generate(LongArrayList::new).limit(mostDistance + 1L).toArray(LongArrayList[]::new);
        for (int root = 0; root < graph.size(); root++) {
            execution.checkpoint();
            for (int radius = 0; radius <= mostRadius; radius++) {
                ball.visit(root, radius);
                hashes[radius][root] = hash(ball, graph.nodes(), colours);
            }
            ball.visit(root, mostDistance);
            execution.reserve(ball.size() > 100 ? 24.0 * ball.size() : 0);
            for (int k = 0; k < ball.size(); k++) {
                pairs[ball.depth(ball.member(k))].add((long) root << 32 | ball.member(k));
            }
        }
        var sums = new FeatureSums(execution);
        for (int radius = 0; radius <= mostRadius; radius++) {
            long[] ofNodes = hashes[radius];
            for (int distance = 0; distance <= mostDistance; distance++) {
                execution.checkpoint();
                long[] keys = pairs[distance].toLongArray();
                Arrays.setAll(keys, k -> Hashes.pair(ofNodes[(int) (keys[k] >> 32)], ofNodes[(int) keys[k]]));
                sums.addBlock(
                        Hashes.pair(radius, distance),
                        SparseVector.counting(keys).normalized());
            }
        }
        return sums.toVector();
    }

    private static long hash(Ball ball, Nodes nodes, long[][] colours) {
        Adjacency arcs = ball.arcs();
        long sum = 0;
        for (int round = 0; round <= ROUNDS; round++) {
            for (int k = 0; k < ball.size(); k++) {
                int node = ball.member(k);
                long around = 0;
                for (int arc = arcs.start(node); round > 0 && arc < arcs.end(node); arc++) {
                    around += ball.depth(arcs.neighbours()[arc]) < 0
                            ? 0
                            : Hashes.pair(ball.mark(arc), colours[round - 1][arcs.neighbours()[arc]]);
                }
                colours[round][node] = round == 0
                        ? Hashes.pair(ball.depth(node), nodes.labelHash(node))
                        : Hashes.pair(colours[round - 1][node], around);
                sum += colours[round][node];
            }
        }
        return sum;
    }
}
