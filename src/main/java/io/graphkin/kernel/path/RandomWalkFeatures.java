package io.graphkin.kernel.path;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.kernel.SparseVector;
import io.graphkin.kernel.SparseVectorBuilder;
import io.graphkin.math.Hashes;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The features of the unlabelled geometric random-walk kernel. A walk on the product graph is a pair of walks, so the
 * kernel is a dot product of the sequences {@code decay^(k/2) 1' A^k 1}, and no product graph is needed.
 *
 * <p>Cost: O(n + m) time for each length k, and O(n) memory beside the one feature per length.
 *
 * <p>Reference: Gärtner, Flach and Wrobel, On Graph Kernels: Hardness Results and Efficient Alternatives (2003).
 *
 * @param steps the longest walks to count; null for the infinite series, which is cut where its terms vanish
 */
public record RandomWalkFeatures(double decay, @Nullable Integer steps) {
    /**
     * The greatest allowed {@code sqrt(decay)} times the spectral radius. It bounds the terms that the series needs.
     */
    private static final double MAX_RATIO = 0.999;

    private static final int MAX_POWER_ITERATIONS = 2000;

    public SparseVector of(Graph graph, Execution execution) {
        if (steps == null) {
            requireConvergence(graph, execution);
        }
        var sums = new SparseVectorBuilder(execution);
        double[] walks = Vectors.filled(graph.size(), 1);
        for (int length = 0; steps == null ? Vectors.maxAbs(walks) > 1e-17 : length <= steps; length++) {
            execution.checkpoint();
            sums.add(Hashes.pair(length, 0), Vectors.sum(walks));
            walks = multiplyByAdjacency(graph, walks, Math.sqrt(decay), false);
        }
        return sums.toVector();
    }

    /**
     * About how many products with the adjacency matrix {@link #of} takes. The terms shrink by the root of the decay times
     * the spectral radius, for which the root mean square of the weighted degrees stands in.
     */
    public double estimatedProducts(Graph graph) {
        if (steps != null) {
            return steps + 1.0;
        }
        double[] degrees = multiplyByAdjacency(graph, Vectors.filled(graph.size(), 1), 1, true);
        double ratio = Vectors.norm(degrees) * Math.sqrt(decay / graph.size());
        return ratio < 1
                ? Math.min(MAX_POWER_ITERATIONS, 10 + Math.log(1e-17) / Math.log(ratio))
                : MAX_POWER_ITERATIONS;
    }

    private static double[] multiplyByAdjacency(Graph graph, double[] walks, double factor, boolean absoluteWeights) {
        Adjacency out = graph.out();
        double[] product = new double[walks.length];
        for (int node = 0; node < walks.length; node++) {
            for (int arc = out.start(node); arc < out.end(node); arc++) {
                double weight = graph.edges().weight(out.edges()[arc]);
                product[node] += factor * (absoluteWeights ? Math.abs(weight) : weight) * walks[out.neighbours()[arc]];
            }
        }
        return product;
    }

    /** For any positive x, no eigenvalue exceeds the largest {@code (|A| x)_i / x_i}; power steps tighten that bound. */
    private void requireConvergence(Graph graph, Execution execution) {
        double[] x = Vectors.filled(graph.size(), 1);
        double bound = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_POWER_ITERATIONS; step++) {
            execution.checkpoint();
            double[] image = multiplyByAdjacency(graph, x, 1, true);
            bound = Math.min(
                    bound,
                    IntStream.range(0, x.length)
                            .mapToDouble(node -> image[node] / x[node])
                            .max()
                            .orElseThrow());
            if (bound * Math.sqrt(decay) <= MAX_RATIO) {
                return;
            }
            Vectors.addScaled(bound / 4, x, image);
            double largest = Vectors.maxAbs(image);
            Arrays.setAll(x, node -> Math.max(image[node] / largest, 1e-200));
        }
        throw new Fault(
                Fault.Code.UNSUITABLE_ITEM,
                String.format(
                        Locale.ROOT,
                        "Its walks diverge at this decay. The decay must be below %.4g, and at most %.4g; or set steps.",
                        1 / (bound * bound),
                        0.997 / (bound * bound)));
    }
}
