package io.graphkin.transport;

import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;

/**
 * The problem of moving {@code rowMasses} onto {@code columnMasses} at minimum cost. Each sums to 1 unless a solver
 * says otherwise.
 */
public record Problem(Costs costs, double[] rowMasses, double[] columnMasses) {
    public Problem transposed() {
        return new Problem(costs.transposed(), columnMasses, rowMasses);
    }

    /** The problem with these costs and uniform masses on both sides. */
    public static Problem uniform(Matrix costs) {
        return new Problem(
                new StoredCosts(costs),
                Masses.normalized(null, costs.rows()),
                Masses.normalized(null, costs.columns()));
    }
}
