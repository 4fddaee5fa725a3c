package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.neural.input.Vocabulary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A graph's nodes by their labels, which is how a model finds them again in a changed graph.
 *
 * @param keys one per node, as a model's weights can hold them
 */
record NodeNames(double[] keys) {
    static NodeNames of(CanonicalItem item) {
        return new NodeNames(Arrays.stream(item.graph().nodes().labelHashes())
                .mapToDouble(Vocabulary::key)
                .toArray());
    }

    private Map<Double, Integer> places() {
        Map<Double, Integer> places = new HashMap<>();
        IntStream.range(0, keys.length).forEach(node -> places.put(keys[node], node));
        return places;
    }

    /** Whether both name their nodes uniquely, and have a name in common. */
    boolean canCarryTo(NodeNames other) {
        Map<Double, Integer> places = places();
        return places.size() == keys.length
                && other.places().size() == other.keys.length
                && Arrays.stream(other.keys).anyMatch(places::containsKey);
    }

    /** From a column for each of these nodes to one for each of the other's. A new node gets zeros. */
    Matrix carryTo(NodeNames other, Matrix byNode) {
        Map<Double, Integer> places = places();
        return Matrix.zeros(other.keys.length, 0)
                .mapRows(node -> {
                    Integer place = places.get(other.keys[node]);
                    return place != null ? byNode.column(place) : new double[byNode.rows()];
                })
                .transposed();
    }
}
