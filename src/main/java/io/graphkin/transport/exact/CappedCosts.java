package io.graphkin.transport.exact;

import io.graphkin.transport.Costs;

/** Costs cut off at {@code cap}. */
record CappedCosts(Costs costs, double cap) implements Costs {
    @Override
    public int rows() {
        return costs.rows();
    }

    @Override
    public int columns() {
        return costs.columns();
    }

    @Override
    public double get(int row, int column) {
        return Math.min(costs.get(row, column), cap);
    }

    @Override
    public void copyRow(int row, double[] out, int from) {
        costs.copyRow(row, out, from);
        for (int i = from; i < from + columns(); i++) {
            out[i] = Math.min(out[i], cap);
        }
    }

    @Override
    public Costs transposed() {
        return new CappedCosts(costs.transposed(), cap);
    }
}
