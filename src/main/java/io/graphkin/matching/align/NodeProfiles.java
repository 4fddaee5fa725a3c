package io.graphkin.matching.align;

import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Describes each node in a way that survives some noise: log(1 + x) of its degree, its clustering coefficient, and the means
 * of both over its neighbours.
 *
 * <p>Cost: O(m^1.5), for the triangles.
 *
 * <p>Reference: Berlingerio et al., NetSimile (2012).
 */
record NodeProfiles(BundledGraph graph, Matrix values, int[] byDegree) {
    private static final int WIDTH = 4;

    static NodeProfiles of(BundledGraph graph, SearchBudget budget) {
        double[] triangles = triangles(graph, budget);
        Matrix values = Matrix.zeros(graph.size(), WIDTH);
        for (int node = 0; node < graph.size(); node++) {
            double degree = graph.degree(node);
            double clustering = degree < 2 ? 0 : 2 * triangles[node] / (degree * (degree - 1));
            values.set(node, 0, degree);
            values.set(node, 1, clustering);
            for (int link = graph.starts()[node]; link < graph.starts()[node + 1]; link++) {
                int other = graph.neighbours()[link];
                values.add(other, 2, degree / graph.degree(other));
                values.add(other, 3, clustering / graph.degree(other));
            }
        }
        Arrays.setAll(values.values(), entry -> StrictMath.log1p(values.values()[entry]));
        int[] shortfalls = IntStream.range(0, graph.size())
                .map(node -> graph.size() - 1 - graph.degree(node))
                .toArray();
        return new NodeProfiles(
                graph, values, Permutations.sortByKey(Permutations.identity(graph.size()), shortfalls, graph.size()));
    }

    /** Each link is followed from its end of higher degree, so that no hub's list is read more often than it has to be. */
    private static double[] triangles(BundledGraph graph, SearchBudget budget) {
        double[] counts = new double[graph.size()];
        int[] markedBy = NodeMatching.empty(graph.size(), 0).targets();
        for (int u = 0; u < graph.size(); u++) {
            for (int link = graph.starts()[u]; link < graph.starts()[u + 1]; link++) {
                markedBy[graph.neighbours()[link]] = u;
            }
            for (int link = graph.starts()[u]; link < graph.starts()[u + 1]; link++) {
                int v = graph.neighbours()[link];
                if (graph.degree(v) > graph.degree(u) || (graph.degree(v) == graph.degree(u) && v > u)) {
                    continue;
                }
                budget.spend(graph.degree(v));
                for (int next = graph.starts()[v]; next < graph.starts()[v + 1]; next++) {
                    counts[graph.neighbours()[next]] += markedBy[graph.neighbours()[next]] == u ? 1 : 0;
                }
            }
        }
        return counts;
    }

    /** The squared distance of two nodes' profiles, plus 1 if their labels differ. */
    double distance(int node, NodeProfiles other, int otherNode) {
        double sum = graph.labels()[node] == other.graph.labels()[otherNode] ? 0 : 1;
        for (int k = 0; k < WIDTH; k++) {
            double difference = values.get(node, k) - other.values.get(otherNode, k);
            sum += difference * difference;
        }
        return sum;
    }
}
