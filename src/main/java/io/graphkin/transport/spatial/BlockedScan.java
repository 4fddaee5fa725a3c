package io.graphkin.transport.spatial;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds neighbours in many dimensions by measuring every distance. A few queries at a time meet one block of points,
 * which stays in the processor's cache meanwhile.
 *
 * @param blocks the points in runs of {@link #POINTS_PER_BLOCK}, each with one row per axis
 */
record BlockedScan(Matrix points, int[] order, List<Matrix> blocks) implements PointIndex {
    private static final int POINTS_PER_BLOCK = 128;
    private static final int QUERIES_PER_STEP = 32;

    static BlockedScan of(Matrix points) {
        int[] order = Permutations.identity(points.rows());
        List<Matrix> blocks = new ArrayList<>();
        for (int from = 0; from < order.length; from += POINTS_PER_BLOCK) {
            int[] rows = Arrays.copyOfRange(order, from, Math.min(order.length, from + POINTS_PER_BLOCK));
            blocks.add(points.selectRows(rows).transposed());
        }
        return new BlockedScan(points, order, blocks);
    }

    @Override
    public long bytes() {
        return 2 * points.bytes() + 4L * order.length;
    }

    @Override
    public Neighbours nearest(Matrix queries, int count, Execution execution) {
        var found = new Neighbours(new int[queries.rows() * count], new double[queries.rows() * count]);
        execution.forEach(Ranges.count(queries.rows(), QUERIES_PER_STEP), (step, worker) -> {
            int first = step * QUERIES_PER_STEP;
            double[][] rows = IntStream.range(first, Ranges.end(step, QUERIES_PER_STEP, queries.rows()))
                    .mapToObj(queries::row)
                    .toArray(double[][]::new);
            var best = new SmallestValues[rows.length];
            Arrays.setAll(best, query -> new SmallestValues(count));
            double[] distances = new double[POINTS_PER_BLOCK];
            for (int block = 0; block < blocks.size(); block++) {
                worker.checkpoint();
                for (int query = 0; query < rows.length; query++) {
                    scan(block, rows[query], distances, best[query]);
                }
            }
            for (int query = 0; query < rows.length; query++) {
                found.set(first + query, best[query]);
            }
        });
        return found;
    }

    private void scan(int block, double[] point, double[] distances, SmallestValues best) {
        Matrix byAxis = blocks.get(block);
        Loops.ACTIVE.squaredDistances(point, byAxis, distances, 0);
        for (int k = 0; k < byAxis.columns(); k++) {
            if (distances[k] < best.limit()) {
                best.insert(distances[k], block * POINTS_PER_BLOCK + k);
            }
        }
    }
}
