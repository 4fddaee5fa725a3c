package io.graphkin.transport.gromov;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.data.Masses;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Costs;
import io.graphkin.transport.NorthWestCorner;
import io.graphkin.transport.Plan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gromov-Wasserstein and its fused form between the adjacency matrices of large graphs, with nothing dense. It improves given
 * plans by Frank-Wolfe steps whose linear problem is solved greedily, and keeps a step only if it lowers the objective.
 *
 * <p>The distortion is {@code constant - 2 <A T B', T>}. Row i of {@code A T B'} is not zero only at the neighbours of where
 * the neighbours of i go. An iteration is a step.
 *
 * <p>Cost: per step, about the sum of the squared degrees. Memory is linear in the nodes and edges.
 *
 * @param nodeCosts null for the plain problem, in which {@code alpha} is 1
 */
public record SparseGromovSolver(
        Graph a,
        double[] rowMasses,
        Graph b,
        double[] columnMasses,
        @Nullable Costs nodeCosts,
        double alpha) {
    private static final int MAX_STEPS = 10;
    private static final int CANDIDATES_PER_ROW = 4;
    private static final int BLOCKS = 32;

    /** A remainder below this share of a node's mass is rounding error. */
    private static final double ROUNDING = 1e-12;

    /** The objective at a plan, and the entries that its gradient favours, with their gains as values. */
    private record Evaluation(Plan plan, double cost, Plan candidates) {}

    public static Workload workload(Graph a, Graph b) {
        double nodes = (double) a.size() + b.size();
        double squaredDegrees = Stream.of(a, b)
                .mapToDouble(graph -> IntStream.range(0, graph.size())
                        .mapToDouble(node -> Math.pow(graph.out().degree(node) + 1, 2))
                        .sum())
                .sum();
        return new Workload(3 * (20 * squaredDegrees + 1000 * nodes), 1000 * nodes);
    }

    /** Fills the entries in order with as much mass as they can take, and couples what is left by the north-west corner rule. */
    public Plan fillGreedily(int[] rows, int[] columns) {
        double[] supply = rowMasses.clone();
        double[] demand = columnMasses.clone();
        double[] values = new double[rows.length];
        for (int entry = 0; entry < values.length; entry++) {
            values[entry] = Math.min(supply[rows[entry]], demand[columns[entry]]);
            take(supply, rows[entry], values[entry], rowMasses);
            take(demand, columns[entry], values[entry], columnMasses);
        }
        List<Plan> parts = new ArrayList<>(List.of(new Plan(rows, columns, values)));
        double rest = Math.min(Vectors.sum(supply), Vectors.sum(demand));
        if (rest > 0) {
            Plan corner = NorthWestCorner.of(
                    Masses.normalized(supply, supply.length), Masses.normalized(demand, demand.length));
            parts.add(new Plan(corner.rows(), corner.columns(), Vectors.scaled(corner.values(), rest)));
        }
        return Plan.joined(parts).sorted(a.size(), b.size()).merged();
    }

    private static void take(double[] remaining, int node, double amount, double[] masses) {
        remaining[node] = remaining[node] - amount > ROUNDING * masses[node] ? remaining[node] - amount : 0;
    }

    public GromovSolver.Result solve(List<Plan> starts, Execution execution) {
        double constant = meanSquare(a, rowMasses, execution) + meanSquare(b, columnMasses, execution);
        Evaluation best = starts.stream()
                .map(start -> evaluate(start.sorted(a.size(), b.size()), constant, execution))
                .min(Comparator.comparingDouble(Evaluation::cost))
                .orElseThrow();
        int steps = 0;
        for (boolean improved = true; improved && steps < MAX_STEPS; steps++) {
            Plan candidates = best.candidates.select(new Sorter().order(Vectors.scaled(best.candidates.values(), -1)));
            Evaluation next = evaluate(fillGreedily(candidates.rows(), candidates.columns()), constant, execution);
            improved = next.cost < best.cost;
            best = improved ? next : best;
        }
        return new GromovSolver.Result(Math.max(0, best.cost), best.plan, new Convergence(true, steps, 0));
    }

    /** The sum of {@code A_ik^2 a_i a_k}, where parallel edges add up to one relation. */
    private static double meanSquare(Graph graph, double[] masses, Execution execution) {
        var row = new SparseRow(graph.size());
        double[] sums = new double[graph.size()];
        for (int node = 0; node < sums.length; node++) {
            execution.checkpoint();
            row.clear();
            row.addArcs(graph, graph.out(), node, 1);
            for (int place = 0; place < row.touched.size(); place++) {
                int other = row.touched.getInt(place);
                sums[node] += row.values[other] * row.values[other] * masses[node] * masses[other];
            }
        }
        return Vectors.sum(sums);
    }

    /** The plan must be sorted by row. */
    private Evaluation evaluate(Plan plan, double constant, Execution execution) {
        int[] starts = Permutations.runStarts(plan.rows(), a.size());
        double[] products = new double[plan.size()];
        int rowsPerBlock = Ranges.count(a.size(), BLOCKS);
        List<Plan> candidates = execution.map(BLOCKS, (block, worker) -> {
            var image = new SparseRow(b.size());
            List<Plan> ofRows = new ArrayList<>();
            for (int row = block * rowsPerBlock; row < Ranges.end(block, rowsPerBlock, a.size()); row++) {
                worker.checkpoint();
                imageOfRow(row, plan, starts, image);
                for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                    products[entry] = plan.values()[entry] * image.values[plan.columns()[entry]];
                    image.add(plan.columns()[entry], 0);
                }
                ofRows.add(bestEntries(row, image, starts[row + 1] - starts[row] + CANDIDATES_PER_ROW));
            }
            return Plan.joined(ofRows);
        });
        double linear = nodeCosts == null ? 0 : plan.cost(nodeCosts);
        return new Evaluation(
                plan, (1 - alpha) * linear + alpha * (constant - Vectors.sum(products)), Plan.joined(candidates));
    }

    /** A row of {@code A T B' + A' T B}. */
    private void imageOfRow(int row, Plan plan, int[] starts, SparseRow image) {
        image.clear();
        boolean directed = a.directed() || b.directed();
        for (int side = 0; side < (directed ? 2 : 1); side++) {
            Adjacency arcs = side == 0 ? a.out() : a.in();
            for (int arc = arcs.start(row); arc < arcs.end(row); arc++) {
                double weight = a.edges().weight(arcs.edges()[arc]) * (directed ? 1 : 2);
                int neighbour = arcs.neighbours()[arc];
                for (int entry = starts[neighbour]; entry < starts[neighbour + 1]; entry++) {
                    image.addArcs(
                            b, side == 0 ? b.in() : b.out(), plan.columns()[entry], weight * plan.values()[entry]);
                }
            }
        }
    }

    private Plan bestEntries(int row, SparseRow image, int count) {
        int[] columns = image.touched.toIntArray();
        double[] gains = new double[columns.length];
        Arrays.setAll(
                gains,
                k -> 2 * alpha * image.values[columns[k]]
                        - (nodeCosts == null ? 0 : (1 - alpha) * nodeCosts.get(row, columns[k])));
        int[] rows = new int[columns.length];
        Arrays.fill(rows, row);
        int[] order = new Sorter().order(Vectors.scaled(gains, -1));
        return new Plan(rows, columns, gains).select(Arrays.copyOf(order, Math.min(count, order.length)));
    }

    /** A row that is summed in a dense array, with a list of the places that were touched. */
    private static final class SparseRow {
        final double[] values;
        final IntArrayList touched = new IntArrayList();
        private final boolean[] isTouched;

        SparseRow(int length) {
            values = new double[length];
            isTouched = new boolean[length];
        }

        void add(int place, double value) {
            if (!isTouched[place]) {
                isTouched[place] = true;
                touched.add(place);
            }
            values[place] += value;
        }

        void addArcs(Graph graph, Adjacency arcs, int node, double factor) {
            for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                add(arcs.neighbours()[arc], factor * graph.edges().weight(arcs.edges()[arc]));
            }
        }

        void clear() {
            while (!touched.isEmpty()) {
                int place = touched.popInt();
                values[place] = 0;
                isTouched[place] = false;
            }
        }
    }
}
