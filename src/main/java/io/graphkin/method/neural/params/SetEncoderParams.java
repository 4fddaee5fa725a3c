package io.graphkin.method.neural.params;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ItemField;
import io.graphkin.method.binding.Param;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.SetEncoder;
import io.graphkin.support.Workload;
import java.util.Set;

/** The parameters of a {@link SetEncoder}. */
public record SetEncoderParams(
        @Param(
                doc =
                        "The number of hidden layers of the encoder. Each acts on a point, or on a node together with its neighbours.",
                orElse = "2",
                min = 1,
                max = 100)
        int layers,

        @Param(doc = "The number of units in each hidden layer.", orElse = "128", min = 1, max = 4096)
        int width,

        @Param(doc = "The length of the vector that the encoder gives an item.", orElse = "64", min = 2, max = 2048)
        int dimension) {
    public static final Set<ItemField> FIELDS_READ =
            Set.of(ItemField.EDGES, ItemField.NODE_LABELS, ItemField.NODE_FEATURES, ItemField.MASSES);

    public SetEncoder network() {
        return new SetEncoder(layers, width, dimension);
    }

    public Workload forwardWorkload(CanonicalItem item) {
        return NetworkWorkloads.denseLayers(item.size(), width, layers)
                .plus(NetworkWorkloads.denseLayers(1, dimension, 4))
                .plus(NetworkWorkloads.inputLayer(item, width));
    }
}
