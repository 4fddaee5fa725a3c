package io.graphkin.embedding;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Sorter;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * xNetMF: a node is described by a histogram of the degrees of the nodes 0, 1 and 2 hops away, and embedded by the
 * Nyström approximation of {@code exp(-distance)} between such histograms and those of p landmark nodes.
 *
 * <p>Cost: a search of depth 2 from each node, O(p^3) time for the projection, and O(n p^2) for the embedding; O(n p +
 * p^2) memory.
 *
 * <p>Reference: Heimann, Shen, Safavi and Koutra, REGAL: Representation Learning-based Graph Alignment (2018).
 */
public final class StructuralIdentity {
    /** Degrees are binned by their number of binary digits, so that degree 0 has a bin of its own. */
    public static final int BINS = 32;

    private static final double DISCOUNT = 0.1;

    private static final int NODES_PER_BLOCK = 32;

    private StructuralIdentity() {}

    /** Each node's degree histogram, as a row of {@link #BINS} entries. Direction is ignored. */
    public static Matrix degreeHistograms(Graph graph, Execution execution) {
        Adjacency arcs = graph.undirected().out();
        Matrix histograms = Matrix.zeros(graph.size(), BINS);
        int[] seenFrom = new int[graph.size()];
        for (int root = 0; root < graph.size(); root++) {
            execution.checkpoint();
            seenFrom[root] = root + 1;
            IntArrayList layer = IntArrayList.of(root);
            for (int hops = 0; hops <= 2; hops++) {
                var next = new IntArrayList();
                double weight = Math.pow(DISCOUNT, hops);
                for (int node : layer.toIntArray()) {
                    histograms.add(root, 32 - Integer.numberOfLeadingZeros(arcs.degree(node)), weight);
                    for (int arc = arcs.start(node); hops < 2 && arc < arcs.end(node); arc++) {
                        if (seenFrom[arcs.neighbours()[arc]] != root + 1) {
                            seenFrom[arcs.neighbours()[arc]] = root + 1;
                            next.add(arcs.neighbours()[arc]);
                        }
                    }
                }
                layer = next;
            }
        }
        return histograms;
    }

    /** {@code U S^(-1/2)} for the landmarks' similarities {@code U S U'}. Landmarks repeat, so S may have zeros. */
    public static Matrix projection(Matrix landmarks, Execution execution) {
        SymmetricEigen eigen = SymmetricEigen.of(similarities(landmarks, landmarks), true, execution);
        int[] order = new Sorter().order(Vectors.divided(eigen.values(), -1));
        Matrix rows = Matrix.zeros(order.length, order.length);
        for (int k = 0; k < order.length && eigen.values()[order[k]] > 1e-10 * eigen.values()[order[0]]; k++) {
            rows.addRow(k, 1 / Math.sqrt(eigen.values()[order[k]]), eigen.vectors(), order[k]);
        }
        return rows.transposed();
    }

    /**
     * One row per node, scaled to length 1 and in absolute values. A node with no similarity to any landmark gets
     * zeros.
     */
    public static Matrix embed(Matrix histograms, Matrix landmarks, Matrix projection, Execution execution) {
        int n = histograms.rows();
        Matrix embedding = Matrix.zeros(n, projection.columns());
        for (int from = 0; from < n; from += NODES_PER_BLOCK) {
            execution.checkpoint();
            int[] nodes =
                    IntStream.range(from, Math.min(n, from + NODES_PER_BLOCK)).toArray();
            double[] block = embedBlock(histograms.selectRows(nodes), landmarks, projection, execution)
                    .values();
            System.arraycopy(block, 0, embedding.values(), from * embedding.columns(), block.length);
        }
        return embedding;
    }

    private static Matrix embedBlock(Matrix histograms, Matrix landmarks, Matrix projection, Execution execution) {
        Matrix raw = similarities(histograms, landmarks).sparseTimes(projection, execution);
        return Matrix.of(IntStream.range(0, raw.rows())
                .mapToObj(raw::row)
                .map(row -> Arrays.stream(Vectors.divided(row, Math.max(Vectors.norm(row), 1e-300)))
                        .map(Math::abs)
                        .toArray())
                .toArray(double[][]::new));
    }

    private static Matrix similarities(Matrix histograms, Matrix landmarks) {
        Matrix byAxis = landmarks.transposed();
        Matrix similarities = Matrix.zeros(histograms.rows(), landmarks.rows());
        double[] values = similarities.values();
        for (int node = 0; node < histograms.rows(); node++) {
            Loops.ACTIVE.squaredDistances(histograms.row(node), byAxis, values, node * landmarks.rows());
        }
        Arrays.setAll(values, flat -> StrictMath.exp(-Math.sqrt(values[flat])));
        return similarities;
    }
}
