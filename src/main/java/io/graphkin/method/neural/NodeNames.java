package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.neural.input.Vocabulary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Identifies a graph's nodes by their labels, so that a model can find them again in a changed graph.
 *
 * @param keys the hash of each node's label, as a double, so that it can be stored among a model's weights
 */
record NodeNames(double[] keys) {
    static NodeNames of(CanonicalItem item) {
        return new NodeNames(Arrays.stream(item.graph().nodes().labelHashes())
                .mapToDouble(Vocabulary::key)
                .toArray());
    }

    private Map<Double, Integer> indexByKey() {
        Map<Double, Integer> indexByKey = new HashMap<>();
        IntStream.range(0, keys.length).forEach(node -> indexByKey.put(keys[node], node));
        return indexByKey;
    }

    /** Whether both name their nodes uniquely, and have a name in common. */
    boolean canTransferTo(NodeNames other) {
        Map<Double, Integer> indexByKey = indexByKey();
        return indexByKey.size() == keys.length
                && other.indexByKey().size() == other.keys.length
                && Arrays.stream(other.keys).anyMatch(indexByKey::containsKey);
    }

    /**
     * Rearranges a matrix with one column for each of these nodes to have one for each of the other's. A new node gets
     * zeros.
     */
    Matrix transferTo(NodeNames other, Matrix byNode) {
        Map<Double, Integer> indexByKey = indexByKey();
        return Matrix.zeros(other.keys.length, 0)
                .mapRows(node -> {
                    Integer index = indexByKey.get(other.keys[node]);
                    return index != null ? byNode.column(index) : new double[byNode.rows()];
                })
                .transposed();
    }
}
