package io.graphkin.method.neural;

import io.graphkin.method.Space;
import io.graphkin.support.Fault;

/** Checks that an item lies in the same space as those that a model was trained on. */
final class TrainingSpaceCheck {
    private TrainingSpaceCheck() {}

    static Space require(Space space, Space fitted) {
        if (!space.equals(fitted)) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "It has " + space + ", but the model was trained on items with " + fitted + ".");
        }
        return space;
    }

    static void requireDimension(double dimension, int fitted) {
        require(Space.points((long) dimension), Space.points(fitted));
    }
}
