package io.graphkin.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.support.Workload;

/** Forecasts of the time and memory that the parts of a network take. */
public final class NetworkWorkloads {
    /** The number of inputs that a node's label and other categorical features are assumed to take. */
    public static final int CATEGORICAL_INPUTS = 40;

    /** A pass's tensors are freed when it ends, so up to this size they are claimed only while it runs. */
    private static final double MAX_WORKING_BYTES = 1 << 25;

    private NetworkWorkloads() {}

    /** A forecast for dense layers of one width, applied to this many rows. */
    public static Workload denseLayers(double rows, double width, double layers) {
        return new Workload(layers * (30_000 + rows * width * (5 + 0.05 * width)), 40 * layers * rows * width);
    }

    /** A forecast for encoding an item's inputs and applying a first layer of this width to them. */
    public static Workload inputLayer(CanonicalItem item, double width) {
        double entries = (double) item.size() * (CATEGORICAL_INPUTS + featureWidth(item));
        return new Workload(entries * (10 + 0.05 * width), 32 * entries);
    }

    /** A forecast for one forward pass of a trained network, whose result has {@code outputs} numbers. */
    public static Workload inference(Workload pass, double outputs) {
        boolean large = pass.bytes() > MAX_WORKING_BYTES;
        return new Workload(200_000 + pass.nanos(), 8 * outputs + (large ? pass.bytes() : 0), large ? 0 : pass.bytes());
    }

    /** The number of arcs that a network sees: two for each edge. */
    public static double arcCount(CanonicalItem item) {
        return item.content().match(graph -> 2.0 * graph.edges().count(), points -> 0.0, distances -> 0.0);
    }

    /** The number of features of a node or coordinates of a point; 0 if there are none. */
    public static int featureWidth(CanonicalItem item) {
        Matrix features = item.features();
        return features == null ? 0 : features.columns();
    }
}
