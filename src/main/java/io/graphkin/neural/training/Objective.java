package io.graphkin.neural.training;

import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import java.util.List;

/**
 * The loss that the training loop minimises.
 *
 * @param <E> the type of one example
 */
public interface Objective<E> {
    /** The mean loss of a batch, as a tensor of one number. */
    Tensor loss(Tape tape, List<E> batch);

    /** The factor by which the learning rate is multiplied for the weight of this name. */
    default double learningRateFactor(String weight) {
        return 1;
    }

    /** Whether training needs the range of doubles. Floats are twice as fast. */
    default boolean needsDoubles() {
        return false;
    }
}
