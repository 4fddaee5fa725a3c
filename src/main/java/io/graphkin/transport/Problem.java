package io.graphkin.transport;

/** Move {@code rowMasses} onto {@code columnMasses} at the least cost. Each sums to 1 unless a solver says otherwise. */
public record Problem(Costs costs, double[] rowMasses, double[] columnMasses) {
    public Problem transposed() {
        return new Problem(costs.transposed(), columnMasses, rowMasses);
    }
}
