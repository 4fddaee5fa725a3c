package io.graphkin.data;

import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The transition matrix P of a random walk that follows a graph's out-edges in proportion to their weights, and stays
 * where there are none.
 *
 * <p>Cost: O(n + m) memory, and O(n + m) time for each column that P is applied to.
 */
public final class TransitionMatrix {
    private static final int STARTS_PER_STEP = 64;

    private final Adjacency out;
    private final double[] stayProbabilities;
    private final double[] arcProbabilities;

    /** With {@code selfLoops}, every node has one more loop of weight 1. */
    public TransitionMatrix(Graph graph, boolean selfLoops) {
        out = graph.out();
        stayProbabilities = new double[graph.size()];
        arcProbabilities =
                Arrays.stream(out.edges()).mapToDouble(graph.edges()::weight).toArray();
        if (Arrays.stream(arcProbabilities).anyMatch(weight -> weight < 0)) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM, "A random walk takes edgeWeights as odds, so none may be negative.");
        }
        for (int node = 0; node < stayProbabilities.length; node++) {
            double total = Arrays.stream(arcProbabilities, out.start(node), out.end(node))
                            .sum()
                    + (selfLoops ? 1 : 0);
            if (total == 0) {
                stayProbabilities[node] = 1;
            } else if (selfLoops) {
                stayProbabilities[node] = 1 / total;
            }
            for (int arc = out.start(node); total > 0 && arc < out.end(node); arc++) {
                arcProbabilities[arc] /= total;
            }
        }
    }

    /** The product {@code P values}: for each node, the expected row of {@code values} after one step from there. */
    public Matrix step(Matrix values, Execution execution) {
        var progress = new CheckpointCounter(execution);
        Matrix means = Matrix.zeros(values.rows(), values.columns());
        for (int node = 0; node < stayProbabilities.length; node++) {
            progress.add((out.degree(node) + 1L) * values.columns());
            means.addRow(node, stayProbabilities[node], values, node);
            for (int arc = out.start(node); arc < out.end(node); arc++) {
                means.addRow(node, arcProbabilities[arc], values, out.neighbours()[arc]);
            }
        }
        return means;
    }

    /** Entry (v, s) is the probability of being back at v after s + 1 steps. Takes O(steps n (n + m)) time. */
    public Matrix returnProbabilities(int steps, Execution execution) {
        int n = stayProbabilities.length;
        Matrix returns = Matrix.zeros(n, steps);
        var running = new AtomicInteger();
        var claimed = new AtomicInteger(1);
        execution.forEach(Ranges.count(n, STARTS_PER_STEP), (block, worker) -> {
            // A forecast covers the two matrices of one core. Each further core that joins in claims its own.
            int cores = running.incrementAndGet();
            int joining = Math.max(0, cores - claimed.getAndAccumulate(cores, Math::max));
            worker.reserve(
                    joining * WorkingMemory.of(16.0 * STARTS_PER_STEP * n).bytes());
            int first = block * STARTS_PER_STEP;
            Matrix reaching = Matrix.zeros(n, Ranges.end(block, STARTS_PER_STEP, n) - first);
            for (int k = 0; k < reaching.columns(); k++) {
                reaching.set(first + k, k, 1);
            }
            for (int step = 0; step < steps; step++) {
                worker.checkpoint();
                reaching = step(reaching, worker);
                for (int k = 0; k < reaching.columns(); k++) {
                    returns.set(first + k, step, reaching.get(first + k, k));
                }
            }
            running.decrementAndGet();
        });
        return returns;
    }
}
