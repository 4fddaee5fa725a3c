package io.graphkin.method;

/** An embedding whose items are compared by the L1 distance of their vectors. */
public interface ManhattanEmbedding extends EmbeddingMethod {
    @Override
    default double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] - b[i]);
        }
        return sum;
    }
}
