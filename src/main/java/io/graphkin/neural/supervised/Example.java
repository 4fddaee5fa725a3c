package io.graphkin.neural.supervised;

import io.graphkin.neural.input.Encoded;

/** An item with its number or the index of its class; NaN if it has no target. */
public record Example(Encoded input, double target) {
    boolean isLabelled() {
        return !Double.isNaN(target);
    }
}
