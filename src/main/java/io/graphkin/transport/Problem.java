package io.graphkin.transport;

/** Move {@code rowMasses} onto {@code columnMasses}, each summing to 1, at the least total cost. */
public record Problem(Costs costs, double[] rowMasses, double[] columnMasses) {
    public Problem transposed() {
        return new Problem(costs.transposed(), columnMasses, rowMasses);
    }
}
