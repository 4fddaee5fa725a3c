package io.graphkin.method.neural;

import io.graphkin.support.Fault;

/** Holds an item to the space that a model was trained in. */
final class FittedSpace {
    private FittedSpace() {}

    static String require(String space, String fitted) {
        if (!space.equals(fitted)) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "It has " + space + ", but the model was trained on items with " + fitted + ".");
        }
        return space;
    }

    static void requireDimension(double dimension, int fitted) {
        require("points of dimension " + (long) dimension, "points of dimension " + fitted);
    }
}
