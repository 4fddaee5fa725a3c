package io.graphkin.data;

import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Arrays;

/** A random walk that follows a graph's out-edges in proportion to their weights, and stays where there are none. */
public final class Walk {
    private static final int STARTS_PER_STEP = 64;

    private final Adjacency out;
    private final double[] staying;
    private final double[] moving;

    /** With {@code selfLoops}, every node has one more loop of weight 1. */
    public Walk(Graph graph, boolean selfLoops) {
        out = graph.out();
        staying = new double[graph.size()];
        moving = Arrays.stream(out.edges()).mapToDouble(graph.edges()::weight).toArray();
        if (Arrays.stream(moving).anyMatch(weight -> weight < 0)) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM, "A random walk takes edgeWeights as odds, so none may be negative.");
        }
        for (int node = 0; node < staying.length; node++) {
            double total = Arrays.stream(moving, out.start(node), out.end(node)).sum() + (selfLoops ? 1 : 0);
            staying[node] = total == 0 ? 1 : selfLoops ? 1 / total : 0;
            for (int arc = out.start(node); total > 0 && arc < out.end(node); arc++) {
                moving[arc] /= total;
            }
        }
    }

    /** For each node, the mean after one step of each column of {@code values}, which has one row per node. */
    public Matrix step(Matrix values) {
        Matrix means = Matrix.zeros(values.rows(), values.columns());
        for (int node = 0; node < staying.length; node++) {
            means.addRow(node, staying[node], values, node);
            for (int arc = out.start(node); arc < out.end(node); arc++) {
                means.addRow(node, moving[arc], values, out.neighbours()[arc]);
            }
        }
        return means;
    }

    /** Entry (v, s) is the probability of being back at v after s + 1 steps. */
    public Matrix returnProbabilities(int steps, Execution execution) {
        int n = staying.length;
        Matrix returns = Matrix.zeros(n, steps);
        execution.forEach(Ranges.count(n, STARTS_PER_STEP), (block, worker) -> {
            int first = block * STARTS_PER_STEP;
            Matrix reaching = Matrix.zeros(n, Ranges.end(block, STARTS_PER_STEP, n) - first);
            for (int k = 0; k < reaching.columns(); k++) {
                reaching.set(first + k, k, 1);
            }
            for (int step = 0; step < steps; step++) {
                worker.checkpoint();
                reaching = step(reaching);
                for (int k = 0; k < reaching.columns(); k++) {
                    returns.set(first + k, step, reaching.get(first + k, k));
                }
            }
        });
        return returns;
    }
}
