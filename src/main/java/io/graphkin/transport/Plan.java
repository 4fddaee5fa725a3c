package io.graphkin.transport;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A sparse transport plan: {@code values[k]} of the mass goes from {@code rows[k]} to {@code columns[k]}. */
public record Plan(int[] rows, int[] columns, double[] values) {
    private static final int PRODUCTS_PER_CHECKPOINT = 1 << 23;

    /** The plan that leaves the mass of each element where it is. */
    public static Plan identity(double[] masses) {
        int[] indices = Permutations.identity(masses.length);
        return new Plan(indices, indices, masses).withoutZeros();
    }

    /** The positive entries of a dense plan. */
    public static Plan of(Matrix dense) {
        int count =
                (int) Arrays.stream(dense.values()).filter(value -> value > 0).count();
        var plan = new Plan(new int[count], new int[count], new double[count]);
        for (int flat = 0, entry = 0; entry < count; flat++) {
            if (dense.values()[flat] > 0) {
                plan.rows[entry] = flat / dense.columns();
                plan.columns[entry] = flat % dense.columns();
                plan.values[entry++] = dense.values()[flat];
            }
        }
        return plan;
    }

    public int size() {
        return values.length;
    }

    public Plan transposed() {
        return new Plan(columns, rows, values);
    }

    public Plan withoutZeros() {
        int[] kept = new int[size()];
        int count = 0;
        for (int entry = 0; entry < kept.length; entry++) {
            kept[count] = entry;
            count += values[entry] > 0 ? 1 : 0;
        }
        return count == size() ? this : select(Arrays.copyOf(kept, count));
    }

    /** The plan with row {@code i} renamed {@code rowNames[i]}, and the columns likewise, sorted by row and column. */
    public Plan renumbered(int[] rowNames, int[] columnNames) {
        var renamed = new Plan(Permutations.select(rowNames, rows), Permutations.select(columnNames, columns), values);
        return renamed.sorted(rowNames.length, columnNames.length);
    }

    /** The plan with consecutive entries for the same row and column added up. */
    public Plan merged() {
        double[] sums = values.clone();
        for (int entry = size() - 1; entry > 0; entry--) {
            if (rows[entry] == rows[entry - 1] && columns[entry] == columns[entry - 1]) {
                sums[entry - 1] += sums[entry];
                sums[entry] = 0;
            }
        }
        return new Plan(rows, columns, sums).withoutZeros();
    }

    /** The mass that leaves each of {@code count} rows. */
    public double[] rowSums(int count) {
        double[] sums = new double[count];
        for (int entry = 0; entry < size(); entry++) {
            sums[rows[entry]] += values[entry];
        }
        return sums;
    }

    /** The plan, as a matrix of {@code rowCount} rows, times {@code right}. */
    public Matrix times(int rowCount, Matrix right, Execution execution) {
        Matrix product = Matrix.zeros(rowCount, right.columns());
        int entriesPerCheckpoint = 1 + PRODUCTS_PER_CHECKPOINT / (32 + right.columns());
        for (int from = 0; from < size(); from += entriesPerCheckpoint) {
            execution.checkpoint();
            for (int entry = from; entry < Math.min(size(), from + entriesPerCheckpoint); entry++) {
                product.addRow(rows[entry], values[entry], right, columns[entry]);
            }
        }
        return product;
    }

    /** The same without checkpoints, for a sparse plan or a narrow matrix. */
    public Matrix times(int rowCount, Matrix right) {
        return times(rowCount, right, Execution.UNBOUNDED);
    }

    /** Adds a multiple of the plan to a dense matrix. */
    public void addTo(Matrix dense, double factor) {
        for (int entry = 0; entry < size(); entry++) {
            dense.add(rows[entry], columns[entry], factor * values[entry]);
        }
    }

    /** The plan with its entries sorted by row and column. */
    public Plan sorted(int rowCount, int columnCount) {
        int[] byColumn = Permutations.sortByKey(Permutations.identity(size()), columns, columnCount);
        return select(Permutations.sortByKey(byColumn, rows, rowCount));
    }

    /** The entries of all these plans, in order. */
    public static Plan joined(List<Plan> parts) {
        int size = parts.stream().mapToInt(Plan::size).sum();
        var all = new Plan(new int[size], new int[size], new double[size]);
        int next = 0;
        for (Plan part : parts) {
            System.arraycopy(part.rows, 0, all.rows, next, part.size());
            System.arraycopy(part.columns, 0, all.columns, next, part.size());
            System.arraycopy(part.values, 0, all.values, next, part.size());
            next += part.size();
        }
        return all;
    }

    /** The plan of these entries, in this order. */
    public Plan select(int[] entries) {
        return new Plan(
                Permutations.select(rows, entries),
                Permutations.select(columns, entries),
                Permutations.select(values, entries));
    }

    /** The sum of the plan's entries times those of {@code matrix}. */
    public double dot(Matrix matrix) {
        double sum = 0;
        for (int entry = 0; entry < values.length; entry++) {
            sum += values[entry] * matrix.get(rows[entry], columns[entry]);
        }
        return sum;
    }

    public double cost(Costs costs) {
        return IntStream.range(0, size())
                .mapToDouble(entry -> values[entry] * costs.get(rows[entry], columns[entry]))
                .sum();
    }

    public long bytes() {
        return 16L * size();
    }
}
