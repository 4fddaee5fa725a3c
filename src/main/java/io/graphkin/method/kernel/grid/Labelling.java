package io.graphkin.method.kernel.grid;

import io.graphkin.data.CanonicalItem;
import io.graphkin.kernel.wl.WeisfeilerLehman;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Set;

/** Which labels the points of two graphs must share to be matched. */
record Labelling(
        @Param(
                doc = "Which points may be matched: `none` allows any, `nodes` only those with equal node labels, "
                        + "and `wl` sums the kernel over the labels of each Weisfeiler-Lehman level.",
                orElse = "none")
        Kind labels,

        @Param(
                doc = "The number of rounds of Weisfeiler-Lehman relabelling when `labels` is `wl`.",
                orElse = "2",
                min = 0,
                max = 100)
        int iterations) {
    enum Kind {
        NONE,
        NODES,
        WL
    }

    int count() {
        return labels == Kind.WL ? iterations + 1 : 1;
    }

    /** One array of labels per labelling. */
    long[][] of(CanonicalItem item, Execution execution) {
        if (labels == Kind.NONE) {
            return new long[1][item.size()];
        }
        return switch (item.content().form()) {
            case GRAPH -> new WeisfeilerLehman(count() - 1, false).labels(item.graph(), execution);
            case POINTS, DISTANCES ->
                throw new Fault(Fault.Code.UNSUITABLE_ITEM, "Points have no labels; set labels to none.");
        };
    }

    /**
     * The fields that the kernel reads: those that its points depend on, and those that the labels do. Changes and
     * returns {@code ofPoints}.
     */
    Set<ItemField> reads(Set<ItemField> ofPoints, boolean masses) {
        if (labels != Kind.NONE) {
            ofPoints.addAll(count() > 1 ? ItemField.labelledArcs(false) : Set.of(ItemField.NODE_LABELS));
        }
        if (!masses) {
            ofPoints.remove(ItemField.MASSES);
        }
        return ofPoints;
    }
}
