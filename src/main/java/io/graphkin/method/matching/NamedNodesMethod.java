package io.graphkin.method.matching;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Hashes;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Space;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.Optional;

/** A method that takes two nodes for the same if they have the same name, and reads weights as strengths. */
interface NamedNodesMethod<T> extends PairMethod<T> {
    static long[] nameHashes(CanonicalItem item) {
        long[] names = item.nodeNames().stream().mapToLong(Hashes::of).toArray();
        if (SparseVector.counting(names.clone()).size() < names.length) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM, "Nodes are matched by name, but two of its nodeIds are the same.");
        }
        return names;
    }

    @Override
    default boolean readsNames() {
        return true;
    }

    @Override
    default Space space(CanonicalItem item) {
        double[] weights = item.graph().edges().weights();
        if (weights != null && Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            throw new Fault(Fault.Code.UNSUITABLE_ITEM, "This method needs edgeWeights of at least 0.");
        }
        return Space.ANY;
    }

    @Override
    default Optional<String> itemWarning(CanonicalItem item) {
        return item.graph().nodes().ids() == null
                ? Optional.of("Nodes are matched by name, and their numbers stood in for the missing nodeIds")
                : Optional.empty();
    }
}
