package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ItemField;
import io.graphkin.method.Method;
import io.graphkin.method.Space;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.InputEncoder;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** A network that reads whole graphs or point sets through an {@link InputEncoder}. */
interface EncodedInputMethod<T> extends Method<T>, NeuralMethod {
    default InputEncoder inputEncoder() {
        return InputEncoder.of(trained());
    }

    @Override
    default Space space(CanonicalItem item) {
        int width = NetworkWorkloads.featureWidth(item);
        Space space = switch (item.content().form()) {
            case GRAPH -> Space.nodeFeatures(width);
            case POINTS, DISTANCES -> Space.points(width);
        };
        if (weights().isEmpty()) {
            return space;
        }
        InputEncoder inputEncoder = inputEncoder();
        int fittedWidth = inputEncoder.featureWidth();
        return TrainingSpaceCheck.require(
                space, inputEncoder.forGraphs() ? Space.nodeFeatures(fittedWidth) : Space.points(fittedWidth));
    }

    @Override
    default Set<ItemField> reads(CanonicalItem item) {
        return EnumSet.of(ItemField.EDGES, ItemField.NODE_LABELS, ItemField.NODE_FEATURES);
    }

    @Override
    default Optional<String> itemWarning(CanonicalItem item) {
        return weights().isEmpty()
                        || inputEncoder().knowsLabels(item, reads(item).contains(ItemField.EDGE_LABELS))
                ? Optional.empty()
                : Optional.of("The model has no input for labels that it did not see in training, and ignored those");
    }
}
