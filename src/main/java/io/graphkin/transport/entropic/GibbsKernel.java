package io.graphkin.transport.entropic;

import io.graphkin.math.Matrix;

/**
 * The matrix {@code K_ij = b_j exp((f_i + g_j - M_ij) / epsilon)}, with each {@code f_i} chosen so that the row's
 * largest entry is 1. Keeping the potentials inside the exponent is what makes any epsilon safe (Schmitzer, 2019).
 */
sealed interface GibbsKernel permits StoredKernel, TruncatedKernel {
    /** Gives a row's weight in a weighted sum of rows, from the row's dot product with the input. */
    interface RowWeight {
        double of(int row, double product);
    }

    void rebuild(double[] columnPotentials, double epsilon);

    /** Returns the sum of {@code weight(i, K_i . input) K_i} over the rows, in one pass. */
    double[] sumRows(double[] input, RowWeight weight);

    /** Column scales whose logarithms are larger than this must be absorbed into the potentials. */
    double maxLogScale();

    double rowPotential(int row);

    /** Scales the rows and columns, which turns the kernel into a plan and may end its use as a kernel. */
    Matrix intoPlan(double[] rowScales, double[] columnScales);
}
