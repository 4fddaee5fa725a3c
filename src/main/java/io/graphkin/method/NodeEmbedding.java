package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;

/** A method that makes one row for each node of a graph. It lets every point-set method work on graphs. */
public interface NodeEmbedding extends Method<Matrix> {
    /** The length of each node's vector. */
    double width(CanonicalItem item);

    @Override
    default long bytes(Matrix prepared) {
        return prepared.bytes();
    }
}
