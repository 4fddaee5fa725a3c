package io.graphkin.method.kernel;

import io.graphkin.data.Graph;
import io.graphkin.kernel.BfsBall;
import io.graphkin.support.Workload;

/** The workload forecasts that several kernels share. */
final class KernelWorkloads {
    private KernelWorkloads() {}

    /** Relabelling from direct neighbours, and counting the labels. */
    static Workload relabelling(Graph graph, int iterations) {
        double levels = iterations + 1.0;
        return new Workload(levels * (60.0 * graph.size() + 10.0 * graph.edges().count()), 24 * levels * graph.size());
    }

    /** Relabelling by arithmetic on codes. If {@code subdivided}, every edge has become a node too. */
    static Workload codeRelabelling(Graph graph, int iterations, boolean subdivided) {
        Workload plain = relabelling(graph, iterations);
        double growth = subdivided ? 1 + (double) graph.edges().count() / graph.size() : 1;
        return new Workload(2 * growth * plain.nanos(), 2 * growth * plain.bytes());
    }

    /** One visit to every node's neighbourhood of this radius. */
    static Workload ballVisits(Graph graph, int radius) {
        return new Workload(15 * BfsBall.maxArcsVisited(graph, radius) + 100.0 * graph.size(), 2 * graph.bytes());
    }

    /** Levels 0 to {@code iterations} at each radius from 1, each of which reads every node's ball. */
    static Workload ballRelabelling(Graph graph, int radius, int iterations) {
        return ballVisits(graph, radius)
                .repeated((iterations + 1.0) * radius)
                .plus(relabelling(graph, (iterations + 1) * radius));
    }
}
