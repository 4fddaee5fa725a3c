package io.graphkin.transport.entropic;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Problem;
import io.graphkin.transport.RowBlocks;
import java.util.Arrays;

/** A Gibbs kernel with all its n x m entries in memory. */
final class StoredKernel implements GibbsKernel {
    private static final double MAX_LOG_SCALE = 50;

    private final Problem problem;
    private final Execution execution;
    private final RowBlocks blocks;
    private final Matrix entries;
    private final Matrix blockSums;
    private final double[] logMasses;
    private final double[] rowPotentials;

    StoredKernel(Problem problem, Execution execution) {
        Costs costs = problem.costs();
        this.problem = problem;
        this.execution = execution;
        blocks = RowBlocks.of(costs);
        entries = Matrix.zeros(costs.rows(), costs.columns());
        blockSums = Matrix.zeros(blocks.count(), costs.columns());
        logMasses = Arrays.stream(problem.columnMasses()).map(Math::log).toArray();
        rowPotentials = new double[costs.rows()];
    }

    @Override
    public void rebuild(double[] columnPotentials, double epsilon) {
        int columns = entries.columns();
        double[] values = entries.values();
        blocks.forEach(execution, (block, from, to, worker) -> {
            double[] exponents = new double[columns];
            for (int row = from; row < to; row++) {
                problem.costs().copyRow(row, exponents, 0);
                // Subtracting the largest term before dividing keeps the quotients finite.
                double max = Double.NEGATIVE_INFINITY;
                for (int j = 0; j < columns; j++) {
                    exponents[j] = columnPotentials[j] - exponents[j] + epsilon * logMasses[j];
                }
                for (double exponent : exponents) {
                    if (exponent > max) {
                        max = exponent;
                    }
                }
                for (int j = 0; j < columns; j++) {
                    exponents[j] = (exponents[j] - max) / epsilon;
                }
                Loops.ACTIVE.exp(exponents, 0, columns);
                System.arraycopy(exponents, 0, values, row * columns, columns);
                rowPotentials[row] = -max;
            }
        });
    }

    @Override
    public double[] sumRows(double[] input, RowWeight weight) {
        int columns = entries.columns();
        blocks.forEach(execution, (block, from, to, worker) -> {
            Arrays.fill(blockSums.values(), block * columns, (block + 1) * columns, 0);
            for (int row = from; row < to; row++) {
                double product = Loops.ACTIVE.dot(entries.values(), row * columns, input, 0, columns);
                blockSums.addRow(block, weight.of(row, product), entries, row);
            }
        });
        for (int block = 1; block < blockSums.rows(); block++) {
            blockSums.addRow(0, 1, blockSums, block);
        }
        return blockSums.row(0);
    }

    @Override
    public double maxLogScale() {
        return MAX_LOG_SCALE;
    }

    @Override
    public double rowPotential(int row) {
        return rowPotentials[row];
    }

    @Override
    public Matrix intoPlan(double[] rowScales, double[] columnScales) {
        double[] values = entries.values();
        blocks.forEach(execution, (block, from, to, worker) -> {
            for (int row = from; row < to; row++) {
                int start = row * columnScales.length;
                for (int j = 0; j < columnScales.length; j++) {
                    values[start + j] *= rowScales[row] * columnScales[j];
                }
            }
        });
        return entries;
    }
}
