package io.graphkin.search;

import io.graphkin.format.blob.BlobReader;
import io.graphkin.format.blob.BlobWriter;
import io.graphkin.math.Loops;
import io.graphkin.support.Execution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TopKnnCollector;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.hnsw.HnswGraph;
import org.apache.lucene.util.hnsw.HnswGraphBuilder;
import org.apache.lucene.util.hnsw.HnswGraphSearcher;
import org.apache.lucene.util.hnsw.NeighborArray;
import org.apache.lucene.util.hnsw.OnHeapHnswGraph;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.apache.lucene.util.hnsw.RandomVectorScorerSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A hierarchical navigable small-world graph over vectors, built and searched by Lucene, and kept as plain lists so that
 * its stored form is ours. A blob starts with its format version.
 *
 * <p>Reference: Malkov and Yashunin, Efficient and robust approximate nearest neighbor search using Hierarchical
 * Navigable Small World graphs (2018).
 *
 * @param fingerprints of the item that each node stood for when the graph was built
 * @param links by node and then by level, its neighbours
 */
public record HnswIndex(long[] fingerprints, int entry, int[][][] links) {
    private static final int VERSION = 1;

    /** The score of a node whose item has gone. It is still passed through if nothing better is at hand. */
    private static final float GONE = -1e6f;

    public static HnswIndex build(
            List<double[]> vectors, long[] fingerprints, int connections, int beam, long seed, Execution execution) {
        var scorers = new RandomVectorScorerSupplier() {
            @Override
            public RandomVectorScorer scorer(int node) {
                return new Scorer(vectors.get(node), vectors::get, vectors.size());
            }

            @Override
            public RandomVectorScorerSupplier copy() {
                return this;
            }
        };
        try {
            HnswGraphBuilder builder = HnswGraphBuilder.create(scorers, connections, beam, seed);
            int[][][] links = new int[vectors.size()][][];
            for (int node = 0; node < links.length; node++) {
                execution.checkpoint();
                builder.addGraphNode(node);
            }
            OnHeapHnswGraph graph = builder.getCompletedGraph();
            for (int level = links.length == 0 ? -1 : graph.numLevels() - 1; level >= 0; level--) {
                for (HnswGraph.NodesIterator nodes = graph.getNodesOnLevel(level); nodes.hasNext(); ) {
                    int node = nodes.nextInt();
                    NeighborArray neighbours = graph.getNeighbors(level, node);
                    links[node] = links[node] != null ? links[node] : new int[level + 1][];
                    links[node][level] = Arrays.copyOf(neighbours.nodes(), neighbours.size());
                }
            }
            return new HnswIndex(fingerprints, Math.max(0, graph.entryNode()), links);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** About the {@code count} nearest nodes among those {@code accepted}. A node whose item has gone has no vector. */
    public int[] nearest(double[] query, int count, IntFunction<double @Nullable []> vectors, IntPredicate accepted) {
        if (links.length == 0) {
            return new int[0];
        }
        var found = new TopKnnCollector(Math.min(count, links.length), Integer.MAX_VALUE);
        var bits = new Bits() {
            @Override
            public boolean get(int node) {
                return vectors.apply(node) != null && accepted.test(node);
            }

            @Override
            public int length() {
                return links.length;
            }
        };
        try {
            HnswGraphSearcher.search(new Scorer(query, vectors, links.length), found, new Cursor(this), bits);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Arrays.stream(found.topDocs().scoreDocs).mapToInt(hit -> hit.doc).toArray();
    }

    public long bytes() {
        return Arrays.stream(links)
                .flatMap(Arrays::stream)
                .mapToLong(neighbours -> 50 + 4L * neighbours.length)
                .sum();
    }

    public byte[] toBytes() {
        var out = new BlobWriter();
        out.varint(VERSION);
        out.longs(fingerprints);
        out.varint(entry);
        for (int[][] levels : links) {
            out.varint(levels.length);
            Arrays.stream(levels).forEach(out::varints);
        }
        return out.toBytes();
    }

    public static HnswIndex of(byte[] blob) {
        var in = new BlobReader(blob);
        in.requireVersion(VERSION, "An index");
        long[] fingerprints = in.longs();
        var graph = new HnswIndex(fingerprints, in.varint(), new int[fingerprints.length][][]);
        for (int node = 0; node < fingerprints.length; node++) {
            graph.links[node] = new int[in.varint()][];
            Arrays.setAll(graph.links[node], unused -> in.varints());
        }
        return graph;
    }

    /** Lucene's scores are floats, higher for nearer; a logarithm keeps distances of any size apart in them. */
    private record Scorer(double[] from, IntFunction<double @Nullable []> vectors, int maxOrd)
            implements RandomVectorScorer {
        @Override
        public float score(int node) {
            double[] vector = vectors.apply(node);
            return vector == null
                    ? GONE
                    : (float) -Math.log(Loops.ACTIVE.squaredDistance(from, vector) + Double.MIN_NORMAL);
        }
    }

    /** The graph as one of Lucene's searches reads it. */
    private static final class Cursor extends HnswGraph {
        private final HnswIndex graph;
        private int[] neighbours = {};
        private int next;

        Cursor(HnswIndex graph) {
            this.graph = graph;
        }

        @Override
        public void seek(int level, int node) {
            neighbours = graph.links[node][level];
            next = 0;
        }

        @Override
        public int nextNeighbor() {
            return next < neighbours.length ? neighbours[next++] : DocIdSetIterator.NO_MORE_DOCS;
        }

        @Override
        public int size() {
            return graph.links.length;
        }

        @Override
        public int numLevels() {
            return graph.links[graph.entry].length;
        }

        @Override
        public int entryNode() {
            return graph.entry;
        }

        @Override
        public NodesIterator getNodesOnLevel(int level) {
            int[] nodes = IntStream.range(0, size())
                    .filter(node -> graph.links[node].length > level)
                    .toArray();
            return new ArrayNodesIterator(nodes, nodes.length);
        }
    }
}
