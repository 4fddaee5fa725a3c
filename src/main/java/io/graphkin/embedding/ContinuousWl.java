package io.graphkin.embedding;

import io.graphkin.data.Adjacency;
import io.graphkin.data.CheckpointCounter;
import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Continuous Weisfeiler-Lehman propagation. Each round replaces a node's vector by {@code (own + sum of weight *
 * neighbour / degree) / 2}, over its out-neighbours; a node without any keeps its vector. The embedding joins the
 * vectors of all rounds.
 *
 * <p>Cost: O(iterations (n + m) d) time and O(iterations n d) memory for d features.
 *
 * <p>Reference: Togninalli, Ghisu, Llinares-López, Rieck and Borgwardt, Wasserstein Weisfeiler-Lehman graph kernels
 * (2019).
 */
public record ContinuousWl(int iterations) {
    /** The width of the vector that stands for a label. */
    private static final int LABEL_WIDTH = 16;

    /** The width of {@link #defaultFeatures}. */
    public static final int DEFAULT_FEATURE_WIDTH = LABEL_WIDTH + 2;

    /** Beyond this, squared distances could overflow. */
    private static final double MAX_MAGNITUDE = 1e100;

    private static final int MAX_CACHED_LABELS = 4096;

    /**
     * Features for a graph that has none: a unit vector drawn from the hash of the node's label, then log(1 + degree)
     * outwards and inwards. No dictionary is involved, so they mean the same in every request.
     */
    public static Matrix defaultFeatures(Graph graph, Execution execution) {
        Matrix features = Matrix.zeros(graph.size(), DEFAULT_FEATURE_WIDTH);
        Map<Long, double[]> vectors = new HashMap<>();
        for (int node = 0; node < graph.size(); node++) {
            if (vectors.size() == MAX_CACHED_LABELS) {
                execution.checkpoint();
                vectors.clear();
            }
            double[] vector = vectors.computeIfAbsent(
                    graph.nodes().labelHash(node), hash -> new SeededRandom(hash, 0).nextDirection(LABEL_WIDTH));
            System.arraycopy(vector, 0, features.values(), node * DEFAULT_FEATURE_WIDTH, LABEL_WIDTH);
            features.set(node, LABEL_WIDTH, StrictMath.log1p(graph.out().degree(node)));
            features.set(node, LABEL_WIDTH + 1, StrictMath.log1p(graph.in().degree(node)));
        }
        return features;
    }

    /** One row per node, {@code iterations + 1} times as wide as {@code features}. */
    public Matrix embed(Graph graph, Matrix features, Execution execution) {
        return concatenateRounds(features, iterations, current -> {
            execution.checkpoint();
            return step(graph, current, new CheckpointCounter(execution));
        });
    }

    /** {@code [X, S X, S^2 X, ...]} for {@code S = D^-1/2 (A + I) D^-1/2}, where D counts the edges and the loop. */
    public static Matrix smoothedFeatures(Graph graph, Matrix features, int rounds, Execution execution) {
        var progress = new CheckpointCounter(execution);
        Adjacency out = graph.out();
        return concatenateRounds(features, rounds, current -> {
            Matrix next = Matrix.zeros(current.rows(), current.columns());
            for (int node = 0; node < graph.size(); node++) {
                progress.add((out.degree(node) + 1L) * current.columns());
                next.addRow(node, 1 / (out.degree(node) + 1.0), current, node);
                for (int arc = out.start(node); arc < out.end(node); arc++) {
                    int other = out.neighbours()[arc];
                    next.addRow(
                            node, 1 / Math.sqrt((out.degree(node) + 1.0) * (out.degree(other) + 1)), current, other);
                }
            }
            return next;
        });
    }

    private static Matrix concatenateRounds(Matrix features, int iterations, UnaryOperator<Matrix> step) {
        int width = features.columns();
        Matrix joined = Matrix.zeros(features.rows(), Math.multiplyExact(width, iterations + 1));
        Matrix current = features;
        for (int round = 0; round <= iterations; round++) {
            current = round == 0 ? features : step.apply(current);
            for (int node = 0; node < features.rows(); node++) {
                System.arraycopy(
                        current.values(),
                        node * width,
                        joined.values(),
                        node * joined.columns() + round * width,
                        width);
            }
        }
        return joined;
    }

    private static Matrix step(Graph graph, Matrix current, CheckpointCounter progress) {
        Adjacency out = graph.out();
        Matrix next = Matrix.zeros(current.rows(), current.columns());
        for (int node = 0; node < graph.size(); node++) {
            progress.add((out.degree(node) + 1L) * current.columns());
            next.addRow(node, out.degree(node) == 0 ? 1 : 0.5, current, node);
            for (int arc = out.start(node); arc < out.end(node); arc++) {
                next.addRow(
                        node,
                        0.5 * graph.edges().weight(out.edges()[arc]) / out.degree(node),
                        current,
                        out.neighbours()[arc]);
            }
        }
        if (Vectors.maxAbs(next.values()) > MAX_MAGNITUDE) {
            throw new Fault(
                    Fault.Code.NUMERIC_RANGE,
                    "Propagated features grow past 1e100; scale edgeWeights down or use fewer iterations.");
        }
        return next;
    }
}
