package io.graphkin.method;

import io.graphkin.math.Vectors;

/** An embedding whose items are compared by the L1 distance of their vectors. */
public interface ManhattanEmbedding extends EmbeddingMethod {
    @Override
    default double distance(double[] a, double[] b) {
        return Vectors.manhattanDistance(a, b);
    }
}
