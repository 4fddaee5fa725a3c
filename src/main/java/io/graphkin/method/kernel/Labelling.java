package io.graphkin.method.kernel;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.kernel.wl.WeisfeilerLehman;
import io.graphkin.method.ItemField;
import io.graphkin.method.Param;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.Set;

/** Which labels the points of two graphs must share to be matched. */
record Labelling(
        @Param(
                doc =
                        "`none` matches any points, `nodes` those with equal labels, and `wl` sums that over Weisfeiler-Lehman levels.",
                orElse = "none")
        Kind labels,

        @Param(doc = "For `wl`, the rounds of relabelling.", orElse = "2", min = 0, max = 100)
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
        } else if (item.content() instanceof Graph graph) {
            return new WeisfeilerLehman(count() - 1, false).labels(graph, execution);
        }
        throw new Fault(Fault.Code.UNSUITABLE_ITEM, "Points have no labels; set labels to none.");
    }

    /** Adds to what the points depend on. */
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
