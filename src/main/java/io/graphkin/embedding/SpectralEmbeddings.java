package io.graphkin.embedding;

import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.math.Sorter;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Embeddings from the eigenvalues and eigenvectors of a graph, whose edges are taken without their direction.
 *
 * <p>Cost: a dense eigendecomposition, O(n^3) time and O(n^2) memory.
 *
 * <p>References: Nikolentzos, Meladianos and Vazirgiannis, Matching Node Embeddings for Graph Similarity (2017), for
 * the eigenvectors; Tsitsulin et al., NetLSD: Hearing the Shape of a Graph (2018), for the heat trace.
 */
public final class SpectralEmbeddings {
    /** The dense solver takes cubic time, which at this size is some seconds. */
    private static final int MAX_NODES = 2000;

    /** Eigenvalues this close, relative to the largest, are one repeated eigenvalue. */
    private static final double EIGENVALUE_TOLERANCE = 1e-8;

    private SpectralEmbeddings() {}

    /** A forecast of the eigendecomposition, which both embeddings start with. */
    public static Workload eigendecompositionWorkload(Graph graph) {
        double n = graph.size();
        return new Workload(2 * n * n * n, 40 * n * n);
    }

    public static void requireSize(Graph graph) {
        if (graph.size() > MAX_NODES) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "It has " + graph.size() + " nodes, and spectral methods take at most " + MAX_NODES + ".");
        }
    }

    /**
     * The magnitudes of the adjacency matrix's leading eigenvectors, with one row per node. For a repeated eigenvalue,
     * a column holds the root mean square over the whole eigenspace, which does not depend on the basis.
     */
    public static Matrix leadingEigenvectors(Graph graph, int dimensions, boolean byMagnitude, Execution execution) {
        SymmetricEigen eigen = SymmetricEigen.of(graph.undirected().adjacencyMatrix(), true, execution);
        double[] values = eigen.values();
        double tolerance = EIGENVALUE_TOLERANCE * Vectors.maxAbs(values);
        // Of two eigenvalues of equal magnitude, the positive one comes first whatever the rounding.
        double[] keys = Arrays.stream(values)
                .map(value -> byMagnitude && value < 0 ? value + 2 * tolerance : -value)
                .toArray();
        int[] order = new Sorter().order(keys);
        Matrix embedding = Matrix.zeros(graph.size(), dimensions);
        int[] previous = {};
        double[] magnitudes = {};
        for (int column = 0; column < dimensions; column++) {
            execution.checkpoint();
            double value = values[order[Math.min(column, order.length - 1)]];
            int[] eigenspace = IntStream.range(0, values.length)
                    .filter(k -> Math.abs(values[k] - value) <= tolerance)
                    .toArray();
            if (!Arrays.equals(eigenspace, previous)) {
                magnitudes = rootMeanSquares(eigen.vectors(), eigenspace);
                previous = eigenspace;
            }
            for (int node = 0; node < graph.size(); node++) {
                embedding.set(node, column, magnitudes[node]);
            }
        }
        return embedding;
    }

    /** The root mean square of each column over these rows, rounded to nine places. */
    private static double[] rootMeanSquares(Matrix vectors, int[] rows) {
        double[] sums = new double[vectors.columns()];
        for (int row : rows) {
            for (int column = 0; column < sums.length; column++) {
                sums[column] += vectors.get(row, column) * vectors.get(row, column);
            }
        }
        Arrays.setAll(sums, column -> Math.rint(Math.sqrt(sums[column] / rows.length) * 1e9) / 1e9);
        return sums;
    }

    /** The mean of {@code exp(-t lambda)} over the normalised Laplacian's eigenvalues, for t from 0.01 to 100. */
    public static double[] heatTrace(Graph graph, int times, Execution execution) {
        Matrix laplacian = graph.undirected().adjacencyMatrix();
        double[] entries = laplacian.values();
        if (Arrays.stream(entries).anyMatch(weight -> weight < 0)) {
            throw new Fault(Fault.Code.UNSUITABLE_ITEM, "The Laplacian needs edgeWeights that are not negative.");
        }
        int n = graph.size();
        double[] sqrtDegrees = IntStream.range(0, n)
                .mapToDouble(node -> Math.sqrt(Vectors.sum(laplacian.row(node))))
                .toArray();
        Arrays.setAll(
                entries,
                flat -> (flat / n == flat % n && sqrtDegrees[flat / n] > 0 ? 1 : 0)
                        - (entries[flat] == 0 ? 0 : entries[flat] / (sqrtDegrees[flat / n] * sqrtDegrees[flat % n])));
        double[] eigenvalues = SymmetricEigen.of(laplacian, false, execution).values();
        double[] trace = new double[times];
        var progress = new CheckpointCounter(execution);
        for (int k = 0; k < times; k++) {
            progress.add(n);
            double time = StrictMath.pow(10, 4.0 * k / (times - 1) - 2);
            trace[k] = Arrays.stream(eigenvalues)
                            .map(value -> Math.exp(-time * value))
                            .sum()
                    / n;
        }
        return trace;
    }
}
