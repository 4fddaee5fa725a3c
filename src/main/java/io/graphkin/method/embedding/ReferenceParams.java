package io.graphkin.method.embedding;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Medians;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.linear.AttributedGraph;
import io.graphkin.transport.linear.Linearization;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** How the reference of a linear transport embedding is fitted. */
record ReferenceParams(
        @Param(
                doc = "The number of nodes or points in the reference that every item is transported to. By "
                        + "default the training items' median size.",
                min = 1,
                max = 2000)
        @Nullable
        Integer size,

        @Param(
                doc = "The number of iterations that move the reference towards the barycenter of the training items.",
                orElse = "3",
                min = 0,
                max = 1000)
        int rounds) {
    AttributedGraph fit(
            Linearization linearization,
            List<CanonicalItem> items,
            BiFunction<CanonicalItem, Execution, AttributedGraph> form,
            Execution execution) {
        int[] sizes = items.stream().mapToInt(CanonicalItem::size).toArray();
        return linearization.barycenter(
                sizes, (index, worker) -> form.apply(items.get(index), worker), size, rounds, execution);
    }

    Workload fitting(List<CanonicalItem> items, double width, int steps) {
        double k = size != null ? size : Medians.of(items, CanonicalItem::size);
        Workload all = items.stream()
                .map(item -> Linearization.workload(item.size(), k, width, steps))
                .reduce(Workload.NONE, Workload::then);
        return new Workload(rounds * all.nanos(), 4 * all.bytes() + 512 * k * (width + (steps > 0 ? k : 0)));
    }

    /** Throws unless an item's features are as wide as those of the reference, if there is one yet. */
    static void requireWidth(Weights weights, double width) {
        if (!weights.isEmpty() && weights.get("features").columns() != width) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its features make " + (long) width + " numbers a node, but the model was fitted on "
                            + weights.get("features").columns() + ".");
        }
    }
}
