package io.graphkin.neural.unsupervised;

import io.graphkin.data.CanonicalItem;
import io.graphkin.neural.input.EncodedItem;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import java.util.List;

/** A network that learns without targets, from randomly augmented views of the items. */
public interface SelfSupervisedNetwork extends Objective<CanonicalItem> {
    /** The embeddings, with one row per item. */
    Tensor embed(Tape tape, GraphBatch graphBatch);

    default double[] embedItem(ParameterStore trained, EncodedItem item, Execution execution) {
        return Tape.infer(trained, execution, tape -> embed(tape, new GraphBatch(List.of(item))))
                .values();
    }
}
