package io.graphkin.kernel;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;

/**
 * How many arcs there are in the balls round all of a graph's nodes together, at each radius from 0. Forecasts use this,
 * and no deadline stops a forecast, so one walk serves every radius.
 */
public final class BallSizes {
    /** Below this bound on the arcs visited, a closer estimate is not worth its time. */
    private static final double MIN_SAMPLED_ARCS = 1e6;

    private static final double MAX_SAMPLED_ARCS = 5e6;
    private static final int SAMPLED_ROOTS = 64;

    private BallSizes() {}

    /** Upper bounds. For each root they count the walks from there, but no more than the graph has arcs. */
    public static double[] maxArcs(Graph graph, int maxRadius) {
        Adjacency arcs = graph.undirected().out();
        double[] totals = new double[maxRadius + 1];
        double[] seen = new double[graph.size()];
        for (int radius = 0; radius <= maxRadius; radius++) {
            double[] nearer = seen.clone();
            for (int node = 0; node < seen.length; node++) {
                double sum = arcs.degree(node);
                for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                    sum += nearer[arcs.neighbours()[arc]];
                }
                seen[node] = Math.min(sum, arcs.edges().length);
            }
            totals[radius] = Vectors.sum(seen);
        }
        return totals;
    }

    /** Estimates from a sample of roots. The bounds {@link #maxArcs} count walks, so on paths and grids are far too high. */
    public static double[] estimatedArcs(Graph graph, int maxRadius) {
        double[] totals = maxArcs(graph, maxRadius);
        if (maxRadius < 2 || totals[maxRadius] < MIN_SAMPLED_ARCS) {
            return totals;
        }
        double[] sampled = sampledArcs(graph, maxRadius);
        for (int radius = 2; radius <= maxRadius; radius++) {
            if (totals[radius] >= MIN_SAMPLED_ARCS) {
                // A sample may miss a small dense part, which the exact count for radius 1 does not.
                totals[radius] = Math.max(totals[1], sampled[radius]);
            }
        }
        return totals;
    }

    private static double[] sampledArcs(Graph graph, int maxRadius) {
        var ball = new BfsBall(graph, false);
        var random = new SeededRandom(0, 0);
        double[] arcs = new double[maxRadius + 1];
        int roots = 0;
        for (; roots < SAMPLED_ROOTS && Vectors.sum(arcs) < MAX_SAMPLED_ARCS; roots++) {
            ball.visit(random.nextInt(graph.size()), maxRadius);
            for (int k = 0; k < ball.size(); k++) {
                int node = ball.member(k);
                arcs[ball.depth(node)] += ball.arcs().degree(node);
            }
        }
        for (int radius = 1; radius <= maxRadius; radius++) {
            arcs[radius] += arcs[radius - 1];
        }
        return Vectors.scaled(arcs, (double) graph.size() / roots);
    }
}
