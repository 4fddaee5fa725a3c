package io.graphkin.neural.training;

import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import java.util.List;

/**
 * What the training loop descends.
 *
 * @param <E> one example
 */
public interface Objective<E> {
    /** The mean loss of a batch, as a tensor of one number. */
    Tensor loss(Tape tape, List<E> batch);

    /** The rate of one weight, as a multiple of the schedule's. */
    default double pace(String weight) {
        return 1;
    }

    /** Floats are twice as fast, where their range is enough. */
    default boolean needsDoubles() {
        return false;
    }
}
