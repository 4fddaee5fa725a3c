package io.graphkin.transport.entropic;

import static java.util.Objects.requireNonNull;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.spatial.CostTree;
import io.graphkin.transport.spatial.KdTree;
import io.graphkin.transport.spatial.ReducedCosts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A Gibbs kernel between points that computes its entries anew in every pass, and skips the cells of columns in which a
 * {@link CostTree} proves them all negligible.
 *
 * <p>A skipped entry is below {@code exp(-cutoff)}, a row has fewer than m of them, and its largest entry is 1. Column scales
 * can change their ratio by {@code exp(2 maxLogScale)}. The cutoff makes the product of the three {@code droppedShare}, which
 * therefore bounds the share of each row's mass that the plan leaves out.
 *
 * <p>Cost: at most O(n m d) time per pass, and O(n + m) memory.
 *
 * <p>Reference: Schmitzer, Stabilized Sparse Scaling Algorithms for Entropy Regularized Transport Problems (2019).
 */
final class TruncatedKernel implements GibbsKernel {
    /** The rows are summed in this many blocks, however many threads there are. */
    static final int BLOCKS = 32;

    static final int LEAF_SIZE = 256;

    private static final double MAX_LOG_SCALE = 1.5;

    private final PointCosts costs;
    private final Execution execution;
    private final CostTree tree;
    private final double cutoff;

    /** Neighbouring rows follow each other, so that they find their columns in the processor's cache. */
    private final int[] rowOrder;

    private @Nullable ReducedCosts reducedCosts;

    /** {@code g + epsilon log b}, in the tree's order. */
    private double[] weightedPotentials = {};

    private double[] rowPotentials = {};
    private double epsilon;

    TruncatedKernel(PointCosts costs, double droppedShare, Execution execution) {
        this.costs = costs;
        this.execution = execution;
        tree = new CostTree(costs, LEAF_SIZE, execution);
        cutoff = Math.log(costs.columns() / droppedShare) + 2 * MAX_LOG_SCALE;
        rowOrder = KdTree.spatialOrder(costs.from(), execution);
    }

    @Override
    public void rebuild(double[] columnPotentials, double newEpsilon) {
        epsilon = newEpsilon;
        double[] weighted = new double[columnPotentials.length];
        Arrays.setAll(
                weighted,
                j -> columnPotentials[j] + epsilon * Math.log(costs.to().masses()[j]));
        weightedPotentials = Permutations.select(weighted, tree.order());
        reducedCosts = tree.under(weighted, execution);
        rowPotentials = reducedCosts.minima(execution);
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
    public double[] sumRows(double[] input, RowWeight weight) {
        double[] ordered = Permutations.select(input, tree.order());
        double[][] sums = new double[BLOCKS][ordered.length];
        forEachRow(
                false,
                (block, row, entries) ->
                        entries.addTo(sums[block], weight.of(row, entries.dot(entries.values, ordered))));
        for (int block = 1; block < BLOCKS; block++) {
            Vectors.addScaled(1, sums[block], sums[0]);
        }
        return Permutations.select(sums[0], Permutations.inverse(tree.order()));
    }

    /** For each row, the sums of {@code K_ij v_j} and of {@code K_ij v_j M_ij}, as the two rows of a matrix. */
    Matrix massesAndCosts(double[] columnScales) {
        double[] ordered = Permutations.select(columnScales, tree.order());
        Matrix sums = Matrix.zeros(2, costs.rows());
        forEachRow(true, (block, row, entries) -> {
            sums.set(0, row, entries.dot(entries.values, ordered));
            sums.set(1, row, entries.dot(entries.timesCosts(), ordered));
        });
        return sums;
    }

    @Override
    public Matrix intoPlan(double[] rowScales, double[] columnScales) {
        execution.reserve(8.0 * costs.rows() * costs.columns());
        Matrix plan = Matrix.zeros(costs.rows(), costs.columns());
        forEachRow(false, (block, row, entries) -> {
            double[] ordered = new double[costs.columns()];
            entries.addTo(ordered, rowScales[row]);
            for (int position = 0; position < ordered.length; position++) {
                int column = tree.order()[position];
                plan.set(row, column, ordered[position] * columnScales[column]);
            }
        });
        return plan;
    }

    private interface RowAction {
        void accept(int block, int row, RowEntries entries);
    }

    private void forEachRow(boolean keepCosts, RowAction action) {
        int rowsPerBlock = Ranges.count(rowOrder.length, BLOCKS);
        execution.forEach(BLOCKS, (block, worker) -> {
            ReducedCosts.RowSearch search = requireNonNull(reducedCosts).new RowSearch();
            var entries = new RowEntries(keepCosts);
            for (int place = block * rowsPerBlock; place < Ranges.end(block, rowsPerBlock, rowOrder.length); place++) {
                worker.checkpoint();
                entries.compute(rowOrder[place], search);
                action.accept(block, rowOrder[place], entries);
            }
        });
    }

    /** The entries of one row that are kept. They lie at their positions in the tree's order, in runs. */
    private final class RowEntries implements ReducedCosts.LeafAction {
        final double[] values = new double[costs.columns()];
        private final double[] keptCosts;

        /** The start and the end of each run. */
        private final IntArrayList runs = new IntArrayList();

        private double rowPotential;

        RowEntries(boolean keepCosts) {
            keptCosts = new double[keepCosts ? costs.columns() : 0];
        }

        void compute(int row, ReducedCosts.RowSearch search) {
            runs.clear();
            rowPotential = rowPotentials[row];
            search.forEachLeafWithin(row, rowPotential + cutoff * epsilon, this);
        }

        @Override
        public void accept(int position, int count, double[] leafCosts) {
            if (keptCosts.length > 0) {
                System.arraycopy(leafCosts, 0, keptCosts, position, count);
            }
            // In place and at equal indices, the JIT vectorises these loops.
            Loops.ACTIVE.addScaled(-1, weightedPotentials, position, leafCosts, 0, count);
            double inverse = 1 / epsilon;
            double least = rowPotential;
            for (int k = 0; k < count; k++) {
                leafCosts[k] = (least - leafCosts[k]) * inverse;
            }
            Loops.ACTIVE.exp(leafCosts, 0, count);
            System.arraycopy(leafCosts, 0, values, position, count);
            if (!runs.isEmpty() && runs.topInt() == position) {
                runs.popInt();
            } else {
                runs.add(position);
            }
            runs.add(position + count);
        }

        double dot(double[] own, double[] other) {
            double sum = 0;
            for (int run = 0; run < runs.size(); run += 2) {
                int start = runs.getInt(run);
                sum += Loops.ACTIVE.dot(own, start, other, start, runs.getInt(run + 1) - start);
            }
            return sum;
        }

        void addTo(double[] sums, double factor) {
            for (int run = 0; run < runs.size(); run += 2) {
                int start = runs.getInt(run);
                Loops.ACTIVE.addScaled(factor, values, start, sums, start, runs.getInt(run + 1) - start);
            }
        }

        /** Overwrites the kept costs. */
        double[] timesCosts() {
            for (int run = 0; run < runs.size(); run += 2) {
                int end = runs.getInt(run + 1);
                for (int position = runs.getInt(run); position < end; position++) {
                    keptCosts[position] *= values[position];
                }
            }
            return keptCosts;
        }
    }
}
