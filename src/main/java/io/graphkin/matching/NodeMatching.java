package io.graphkin.matching;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Pairs some nodes of one graph with some of another.
 *
 * @param targets for each node of the first graph, its node in the second, or {@link #NONE}
 * @param targetCount the number of nodes in the second graph
 */
public record NodeMatching(int[] targets, int targetCount) {
    public static final int NONE = -1;

    public static NodeMatching empty(int sourceCount, int targetCount) {
        int[] targets = new int[sourceCount];
        Arrays.fill(targets, NONE);
        return new NodeMatching(targets, targetCount);
    }

    /** Matches each node with the one of the same number, where there is one. */
    public static NodeMatching identity(int sourceCount, int targetCount) {
        int[] targets = new int[sourceCount];
        Arrays.setAll(targets, node -> node < targetCount ? node : NONE);
        return new NodeMatching(targets, targetCount);
    }

    public NodeMatching inverse() {
        NodeMatching inverse = empty(targetCount, targets.length);
        for (int node = 0; node < targets.length; node++) {
            if (targets[node] != NONE) {
                inverse.targets[targets[node]] = node;
            }
        }
        return inverse;
    }

    /** The same matching with node {@code i} of the first graph renamed {@code namesA[i]}, and likewise the second's. */
    public NodeMatching renumbered(int[] namesA, int[] namesB) {
        int[] renamed = new int[targets.length];
        for (int node = 0; node < targets.length; node++) {
            renamed[namesA[node]] = targets[node] == NONE ? NONE : namesB[targets[node]];
        }
        return new NodeMatching(renamed, targetCount);
    }

    public long count() {
        return Arrays.stream(targets).filter(target -> target != NONE).count();
    }

    public List<int[]> pairs() {
        return IntStream.range(0, targets.length)
                .filter(node -> targets[node] != NONE)
                .mapToObj(node -> new int[] {node, targets[node]})
                .toList();
    }
}
