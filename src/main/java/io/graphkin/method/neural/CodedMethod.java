package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.method.ItemField;
import io.graphkin.method.Method;
import io.graphkin.neural.input.InputCoder;
import io.graphkin.support.Workload;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** A network that reads whole graphs or point sets through an {@link InputCoder}. */
interface CodedMethod<T> extends Method<T>, NeuralMethod {
    /** The inputs of a node that its labels and traits are forecast to take. */
    int TRAITS = 40;

    default InputCoder coder() {
        return InputCoder.of(trained());
    }

    /** A forecast of making an item's inputs, and of a first layer on them. */
    static Workload inputs(CanonicalItem item, double width) {
        double entries = (double) item.size() * (TRAITS + featureWidth(item));
        return new Workload(entries * (10 + 0.05 * width), 32 * entries);
    }

    static double arcs(CanonicalItem item) {
        return item.content() instanceof Graph graph ? 2.0 * graph.edges().count() : 0;
    }

    private static int featureWidth(CanonicalItem item) {
        Matrix features = item.features();
        return features == null ? 0 : features.columns();
    }

    private static String space(boolean graph, int width) {
        return !graph
                ? "points of dimension " + width
                : width == 0 ? "no nodeFeatures" : "nodeFeatures of width " + width;
    }

    @Override
    default String space(CanonicalItem item) {
        String space = space(item.content() instanceof Graph, featureWidth(item));
        if (weights().isEmpty()) {
            return space;
        }
        InputCoder coder = coder();
        return FittedSpace.require(space, space(coder.forGraphs(), coder.featureWidth()));
    }

    @Override
    default Set<ItemField> reads(CanonicalItem item) {
        return EnumSet.of(ItemField.EDGES, ItemField.NODE_LABELS, ItemField.NODE_FEATURES);
    }

    @Override
    default Optional<String> caution(CanonicalItem item) {
        return weights().isEmpty() || coder().knowsLabels(item, reads(item).contains(ItemField.EDGE_LABELS))
                ? Optional.empty()
                : Optional.of("The model has no input for labels that it did not see in training, and ignored those");
    }
}
