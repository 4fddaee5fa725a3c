package io.graphkin.kernel.grid;

import io.graphkin.data.CheckpointCounter;
import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import java.util.Arrays;

/**
 * The kernel mean embedding of a set of labelled points under the Laplacian kernel {@code exp(-gamma |x - y|_1)}. A
 * pair of points counts once for each labelling in which their labels are equal.
 *
 * <p>Cost of a dot product: O(n n' (d + labellings)) time and O(n' + d) memory, for n and n' points in d dimensions.
 *
 * <p>Reference: Heimann, Safavi and Koutra, Distribution of Node Embeddings as Multiresolution Features for Graphs,
 * equation 1.
 *
 * @param byAxis one row per axis and one column per point
 * @param squaredNorm its dot product with itself
 */
public record KernelMeanEmbedding(
        Matrix byAxis, double[] masses, long[][] labellings, double gamma, double squaredNorm) {
    public static KernelMeanEmbedding of(
            Matrix byAxis, double[] masses, long[][] labellings, double gamma, Execution execution) {
        var withoutSelfKernel = new KernelMeanEmbedding(byAxis, masses, labellings, gamma, 0);
        return new KernelMeanEmbedding(
                byAxis, masses, labellings, gamma, withoutSelfKernel.dot(withoutSelfKernel, execution));
    }

    public double dot(KernelMeanEmbedding other, Execution execution) {
        double[] similarities = new double[other.masses.length];
        var progress = new CheckpointCounter(execution);
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            progress.add((long) similarities.length * (byAxis.rows() + labellings.length));
            Loops.ACTIVE.manhattanDistances(byAxis.column(i), other.byAxis, similarities, 0);
            Arrays.setAll(similarities, j -> -gamma * similarities[j]);
            Loops.ACTIVE.exp(similarities, 0, similarities.length);
            for (int labelling = 0; labelling < labellings.length; labelling++) {
                for (int j = 0; j < similarities.length; j++) {
                    sum += labellings[labelling][i] == other.labellings[labelling][j]
                            ? masses[i] * other.masses[j] * similarities[j]
                            : 0;
                }
            }
        }
        return sum;
    }

    public long bytes() {
        return byAxis.bytes() + 8L * masses.length * (labellings.length + 1);
    }
}
