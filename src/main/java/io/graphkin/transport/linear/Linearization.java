package io.graphkin.transport.linear;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;
import io.graphkin.math.Medians;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Metric;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.exact.ExactSolver;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Linear optimal transport: the barycentric projection of items onto a reference with uniform masses, along their
 * transport plans to it. At alpha 0 the plans are exact and structure is ignored; otherwise they come from the proximal
 * solver.
 *
 * <p>Cost: one transport solve per item, and O(n^2 + n k + k^2) memory beside the features, for n points and a
 * reference of k.
 *
 * <p>Reference: Nguyen and Tsuda, On a Linear Fused Gromov-Wasserstein Distance for Graph Structured Data.
 */
public record Linearization(ProximalSolver solver) {
    private static final int ITEMS_PER_SUM = 64;

    public static Workload workload(double n, double k, double width, double steps) {
        return new Workload(
                n * k * (steps * (60 + 0.2 * k) + 60 + width) + steps * (n * n + 1000 * (n + k)),
                8 * (n * n + 12 * n * k + 2 * k * k + (n + k) * width));
    }

    /** With R the plan scaled so that its rows sum to 1: the features {@code R X} and the structure {@code R A R'}. */
    public AttributedGraph project(AttributedGraph item, AttributedGraph reference, Execution execution) {
        int k = reference.size();
        Matrix plan =
                solver.alpha() > 0 ? solver.plan(item, reference, execution) : exactPlan(item, reference, execution);
        Matrix weights = new Matrix(item.size(), k, Vectors.divided(plan.values(), 1.0 / k));
        Matrix weightsTransposed = weights.transposed();
        Matrix structure = item.structure();
        return new AttributedGraph(
                weightsTransposed.sparseTimes(item.features(), execution),
                structure == null || solver.alpha() == 0
                        ? null
                        : weightsTransposed.sparseTimes(structure.sparseTimes(weights, execution), execution),
                reference.masses());
    }

    private static Matrix exactPlan(AttributedGraph item, AttributedGraph reference, Execution execution) {
        Plan plan = ExactSolver.UNLIMITED
                .solve(new PointCosts(item.cloud(), reference.cloud(), Metric.EUCLIDEAN, 2).problem(), execution)
                .plan()
                .get();
        Matrix dense = Matrix.zeros(item.size(), reference.size());
        plan.addTo(dense, 1);
        return dense;
    }

    /**
     * Embeds an item. The squared distance between two such vectors is {@code 1 - alpha} times that between the
     * projected features plus alpha times that between the projected structures.
     */
    public double[] embed(AttributedGraph item, AttributedGraph reference, Execution execution) {
        return embed(item, reference, true, execution);
    }

    /** Unless {@code weighted}, the squared distances are plain sums, and not means over the reference's nodes and their pairs. */
    public double[] embed(AttributedGraph item, AttributedGraph reference, boolean weighted, Execution execution) {
        AttributedGraph projected = project(item, reference, execution);
        int k = reference.size();
        double divisor = weighted ? k : 1;
        var vector = new DoubleArrayList(
                Vectors.divided(projected.features().values(), Math.sqrt(divisor / (1 - solver.alpha()))));
        Matrix structure = projected.structure();
        for (int row = 0; structure != null && row < k; row++) {
            for (int column = row; column < k; column++) {
                vector.add(structure.get(row, column) * Math.sqrt(solver.alpha() * (row == column ? 1 : 2)) / divisor);
            }
        }
        if (!vector.doubleStream().allMatch(value -> Math.abs(value) < 1e140)) {
            throw overflow();
        }
        return vector.toDoubleArray();
    }

    static Fault overflow() {
        return new Fault(
                Fault.Code.NUMERIC_RANGE, "Its transport plan overflows; rescale its features, weights or masses.");
    }

    /**
     * Finds a reference. It starts as the item nearest in size, with evenly spaced points dropped or repeated. Each of
     * the {@code rounds} replaces it by the mean of all the items' projections onto it.
     *
     * @param size the number of points of the reference; null for the median size of the items
     */
    public AttributedGraph barycenter(
            int[] sizes,
            BiFunction<Integer, Execution, AttributedGraph> items,
            @Nullable Integer size,
            int rounds,
            Execution execution) {
        int k = size != null ? size : Medians.of(sizes);
        int nearest = Vectors.argmax(Arrays.stream(sizes)
                .mapToDouble(other -> other >= k ? k - other : other - 0x1p32)
                .toArray());
        AttributedGraph reference = resized(items.apply(nearest, execution), k);
        for (int round = 0; round < rounds; round++) {
            AttributedGraph current = reference;
            Matrix features = Matrix.zeros(k, current.features().columns());
            Matrix structure = current.structure() == null ? null : Matrix.zeros(k, k);
            for (int from = 0; from < sizes.length; from += ITEMS_PER_SUM) {
                int first = from;
                for (AttributedGraph part : execution.map(
                        Math.min(ITEMS_PER_SUM, sizes.length - from),
                        (index, worker) -> project(items.apply(first + index, worker), current, worker))) {
                    Vectors.addScaled(1.0 / sizes.length, part.features().values(), features.values());
                    if (structure != null) {
                        Vectors.addScaled(
                                1.0 / sizes.length,
                                requireNonNull(part.structure()).values(),
                                structure.values());
                    }
                }
            }
            reference = new AttributedGraph(features, structure, current.masses());
        }
        return reference;
    }

    private AttributedGraph resized(AttributedGraph item, int k) {
        int[] picked = IntStream.range(0, k)
                .map(j -> (int) ((long) j * item.size() / k))
                .toArray();
        Matrix structure = solver.alpha() == 0 ? null : item.structure();
        return new AttributedGraph(
                item.features().selectRows(picked),
                structure == null
                        ? null
                        : structure.selectRows(picked).transposed().selectRows(picked),
                Masses.normalized(null, k));
    }
}
