package io.graphkin.neural.supervised;

import io.graphkin.neural.input.EncodedItem;

/** An item with its target, which is a number or the index of a class. It is NaN if the item has no target. */
public record SupervisedExample(EncodedItem input, double target) {
    boolean isLabelled() {
        return !Double.isNaN(target);
    }
}
