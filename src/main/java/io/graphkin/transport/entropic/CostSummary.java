package io.graphkin.transport.entropic;

import io.graphkin.math.Loops;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Problem;
import io.graphkin.transport.RowBlocks;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The minimum and maximum cost between points that have mass, and the mean cost under the independent coupling. */
public record CostSummary(double min, double max, double mean) {
    public static CostSummary of(Problem problem, Execution execution) {
        Costs costs = problem.costs();
        double[] columnMasses = problem.columnMasses();
        int[] massless = IntStream.range(0, columnMasses.length)
                .filter(column -> columnMasses[column] == 0)
                .toArray();
        RowBlocks blocks = RowBlocks.of(costs);
        var parts = new CostSummary[blocks.count()];
        blocks.forEach(execution, (block, from, to, worker) -> {
            double[] rowCosts = new double[costs.columns()];
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            double mean = 0;
            for (int row = from; row < to; row++) {
                costs.copyRow(row, rowCosts, 0);
                mean += problem.rowMasses()[row] * Vectors.dot(rowCosts, columnMasses);
                if (problem.rowMasses()[row] > 0) {
                    for (int column : massless) {
                        rowCosts[column] = Double.NaN;
                    }
                    double[] range = Loops.ACTIVE.minAndMax(rowCosts, 0, rowCosts.length);
                    min = Math.min(min, range[0]);
                    max = Math.max(max, range[1]);
                }
            }
            parts[block] = new CostSummary(min, max, mean);
        });
        CostSummary all = Arrays.stream(parts)
                .reduce((a, b) -> new CostSummary(Math.min(a.min, b.min), Math.max(a.max, b.max), a.mean + b.mean))
                .orElseThrow();
        return new CostSummary(
                all.min, all.max, all.mean / Vectors.sum(problem.rowMasses()) / Vectors.sum(columnMasses));
    }

    public double spread() {
        return max - min;
    }
}
