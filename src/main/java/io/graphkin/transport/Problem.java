package io.graphkin.transport;

import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;

/** Move {@code rowMasses} onto {@code columnMasses} at the least cost. Each sums to 1 unless a solver says otherwise. */
public record Problem(Costs costs, double[] rowMasses, double[] columnMasses) {
    public Problem transposed() {
        return new Problem(costs.transposed(), columnMasses, rowMasses);
    }

    /** With equal masses on each side. */
    public static Problem uniform(Matrix costs) {
        return new Problem(
                new StoredCosts(costs),
                Masses.normalized(null, costs.rows()),
                Masses.normalized(null, costs.columns()));
    }
}
