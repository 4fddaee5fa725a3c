package io.graphkin.method.kernel;

import io.graphkin.data.Graph;
import io.graphkin.data.WorkingMemory;
import io.graphkin.kernel.BallSizes;
import io.graphkin.support.Workload;
import java.util.stream.IntStream;

/** The workload forecasts that several kernels share. */
final class KernelWorkloads {
    private KernelWorkloads() {}

    /** Relabelling from direct neighbours, and counting the labels. */
    static Workload relabelling(Graph graph, int iterations) {
        return counting(graph.size(), iterations + 1.0)
                .plus(new Workload(10.0 * iterations * graph.edges().count(), 0));
    }

    /** Making and counting one label for each node at each level. */
    static Workload counting(double nodes, double levels) {
        return new Workload(60 * levels * nodes, 24 * levels * nodes).plus(WorkingMemory.of(8 * (levels + 1) * nodes));
    }

    /** The counts that are still held while their unary code is made. */
    static Workload unaryCoding(double nodes, int iterations) {
        return WorkingMemory.of(16 * (iterations + 1.0) * nodes);
    }

    /** Relabelling by arithmetic on codes. With {@code edgeLabels}, every labelled edge has become a node too. */
    static Workload codeRelabelling(Graph graph, int iterations, boolean edgeLabels) {
        double added =
                edgeLabels && graph.edges().labels() != null ? graph.edges().count() : 0;
        double nodes = graph.size() + added;
        double nanos = 200 * added + 15 * iterations * (graph.edges().count() + added);
        return counting(nodes, iterations + 1.0)
                .plus(unaryCoding(nodes, iterations))
                .plus(new Workload(nanos, 0))
                .plus(WorkingMemory.of(200 * added));
    }

    /** One visit to every node's neighbourhood, where those have so many arcs together. */
    static Workload ballVisits(Graph graph, double arcs) {
        return new Workload(15 * arcs + 100.0 * graph.size(), 2 * graph.bytes());
    }

    /** One visit to every node's neighbourhood of each radius from 1. */
    static Workload ballVisitsUpTo(Graph graph, int maxRadius) {
        double[] arcs = BallSizes.estimatedArcs(graph, maxRadius);
        return IntStream.rangeClosed(1, maxRadius)
                .mapToObj(radius -> ballVisits(graph, arcs[radius]))
                .reduce(Workload.NONE, Workload::then);
    }
}
