package io.graphkin.neural.unsupervised;

import io.graphkin.data.CanonicalItem;
import io.graphkin.neural.input.Bundle;
import io.graphkin.neural.input.Encoded;
import io.graphkin.neural.tensor.Parameters;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import java.util.List;

/** A network that learns without targets, from randomly augmented views of the items. */
public interface SelfSupervised extends Objective<CanonicalItem> {
    /** The embeddings, with one row per item. */
    Tensor embed(Tape tape, Bundle bundle);

    default double[] vector(Parameters trained, Encoded item, Execution execution) {
        return Tape.serve(trained, execution, tape -> embed(tape, new Bundle(List.of(item))))
                .values();
    }
}
