package io.graphkin.method.neural.params;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.supervised.DirectedMpnn;
import io.graphkin.support.Workload;
import java.util.Set;

/** The parameters of the message-passing encoder and its head. */
public record MessagePassingParams(
        @Param(
                doc =
                        "The number of states that each directed edge goes through: its initial state, and one more for each round of message passing.",
                orElse = "4",
                min = 1,
                max = 100)
        int layers,

        @Param(doc = "The length of the state on each directed edge.", orElse = "50", min = 1, max = 4096)
        int width,

        @Param(doc = "The length of each node's vector.", orElse = "10", min = 1, max = 4096)
        int dimension,

        @Param(
                doc = "The number of units in the hidden layer that predicts the target from the embedding.",
                orElse = "100",
                min = 1,
                max = 10_000)
        int headWidth,

        @Param(
                doc = "The fraction of the predicting hidden layer's units that dropout sets to 0 in training.",
                orElse = "0.1",
                min = 0,
                max = 0.9)
        double dropout,

        @Param(
                doc =
                        "Whether to read labels as elements and bonds, and add as inputs each atom's degree, valence, aromaticity and ring membership, and each bond's ring membership and conjugation.",
                orElse = "true")
        boolean chemistry) {
    public static final Set<ItemField> FIELDS_READ =
            Set.of(ItemField.EDGES, ItemField.NODE_LABELS, ItemField.NODE_FEATURES, ItemField.EDGE_LABELS);

    public DirectedMpnn encoder() {
        return new DirectedMpnn(layers, width, dimension, headWidth, dropout);
    }

    public Workload forwardWorkload(CanonicalItem item) {
        return NetworkWorkloads.denseLayers(item.size() + NetworkWorkloads.arcCount(item), width, 2.0 * layers)
                .plus(NetworkWorkloads.inputLayer(item, width));
    }
}
