package io.graphkin.matching.align;

import io.graphkin.matching.NodeMatching;
import java.util.List;

/** Builds a matching pair by pair, after its anchors. */
final class MatchingBuilder {
    private final NodeMatching matching;
    private final boolean[] isTaken;

    MatchingBuilder(int sourceCount, int targetCount, List<int[]> anchors) {
        matching = NodeMatching.empty(sourceCount, targetCount);
        isTaken = new boolean[targetCount];
        anchors.forEach(pair -> addIfFree(pair[0], pair[1]));
    }

    boolean isFreeSource(int node) {
        return matching.targets()[node] == NodeMatching.NONE;
    }

    boolean isFreeTarget(int node) {
        return !isTaken[node];
    }

    void addIfFree(int source, int target) {
        if (isFreeSource(source) && isFreeTarget(target)) {
            matching.targets()[source] = target;
            isTaken[target] = true;
        }
    }

    MatchingBuilder addAll(NodeMatching other) {
        for (int node = 0; node < other.targets().length; node++) {
            if (other.targets()[node] != NodeMatching.NONE) {
                addIfFree(node, other.targets()[node]);
            }
        }
        return this;
    }

    NodeMatching matching() {
        return matching;
    }
}
