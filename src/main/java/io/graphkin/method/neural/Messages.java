package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ItemField;
import io.graphkin.method.Param;
import io.graphkin.neural.supervised.MessagePassing;
import io.graphkin.support.Workload;
import java.util.Set;

/** The parameters of the message-passing encoder and its head. */
record Messages(
        @Param(doc = "The arcs' first state and its updates.", orElse = "4", min = 1, max = 100)
        int layers,

        @Param(doc = "Of an arc's state.", orElse = "50", min = 1, max = 4096)
        int width,

        @Param(doc = "Of a node's vector.", orElse = "10", min = 1, max = 4096)
        int dimension,

        @Param(doc = "Of the hidden layer that predicts.", orElse = "100", min = 1, max = 10_000)
        int headWidth,

        @Param(doc = "The share of that layer that is dropped in training.", orElse = "0.1", min = 0, max = 0.9)
        double dropout,

        @Param(
                doc =
                        "Read labels as elements and bonds, and add each atom's degree, valence, aromaticity and ring membership, and each bond's ring membership and conjugation.",
                orElse = "true")
        boolean chemistry) {
    static final Set<ItemField> READ =
            Set.of(ItemField.EDGES, ItemField.NODE_LABELS, ItemField.NODE_FEATURES, ItemField.EDGE_LABELS);

    MessagePassing encoder() {
        return new MessagePassing(layers, width, dimension, headWidth, dropout);
    }

    Workload pass(CanonicalItem item) {
        return NeuralMethod.layers(item.size() + CodedMethod.arcs(item), width, 2.0 * layers)
                .plus(CodedMethod.inputs(item, width));
    }
}
