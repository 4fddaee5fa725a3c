package io.graphkin.transport.linear;

import io.graphkin.math.Matrix;
import io.graphkin.transport.Cloud;
import org.jspecify.annotations.Nullable;

/**
 * Points with masses and, if they are a graph's nodes, its symmetric adjacency matrix.
 *
 * @param features one row per point
 */
public record AttributedGraph(Matrix features, @Nullable Matrix structure, double[] masses) {
    public int size() {
        return masses.length;
    }

    Cloud cloud() {
        return Cloud.of(features, masses);
    }
}
