package io.graphkin.transport;

import io.graphkin.math.Vectors;

/** The dual variables of a transport problem, one for each row and each column. */
public record Potentials(double[] rows, double[] columns) {
    public Potentials transposed() {
        return new Potentials(columns, rows);
    }

    /** The dual objective: the potentials weighted by the masses. */
    public double objective(Problem problem) {
        return Vectors.dot(rows, problem.rowMasses()) + Vectors.dot(columns, problem.columnMasses());
    }
}
