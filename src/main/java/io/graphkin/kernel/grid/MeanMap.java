package io.graphkin.kernel.grid;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import java.util.Arrays;

/**
 * A set of labelled points under the kernel {@code exp(-gamma |x - y|_1)}.
 *
 * @param byAxis one row per axis and one column per point
 * @param self its kernel with itself
 */
public record MeanMap(Matrix byAxis, double[] masses, long[][] labellings, double gamma, double self) {
    public static MeanMap of(Matrix byAxis, double[] masses, long[][] labellings, double gamma, Execution execution) {
        var unmeasured = new MeanMap(byAxis, masses, labellings, gamma, 0);
        return new MeanMap(byAxis, masses, labellings, gamma, unmeasured.dot(unmeasured, execution));
    }

    public double dot(MeanMap other, Execution execution) {
        double[] closeness = new double[other.masses.length];
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            if (i % 64 == 63) {
                execution.checkpoint();
            }
            Loops.ACTIVE.manhattanDistances(byAxis.column(i), other.byAxis, closeness, 0);
            Arrays.setAll(closeness, j -> -gamma * closeness[j]);
            Loops.ACTIVE.exp(closeness, 0, closeness.length);
            for (int labelling = 0; labelling < labellings.length; labelling++) {
                for (int j = 0; j < closeness.length; j++) {
                    sum += labellings[labelling][i] == other.labellings[labelling][j]
                            ? masses[i] * other.masses[j] * closeness[j]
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
