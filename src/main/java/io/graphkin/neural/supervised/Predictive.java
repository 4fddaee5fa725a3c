package io.graphkin.neural.supervised;

import io.graphkin.neural.input.Bundle;
import io.graphkin.neural.input.Encoded;
import io.graphkin.neural.tensor.Parameters;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A network that embeds each item as a vector, and predicts the item's target from that. */
public interface Predictive {
    /**
     * The result of a forward pass, with one row per item.
     *
     * @param penalty the network's own regularisation term, which is added to the loss
     */
    record Pass(Tensor vectors, Tensor outputs, @Nullable Tensor penalty) {}

    Pass pass(Tape tape, Bundle bundle, int outputs);

    /** The factor on one weight's learning rate; see {@link Objective#pace}. */
    default double pace(String weight) {
        return 1;
    }

    /** The loss that training minimises. Validation scores the prediction error alone. */
    default Tensor penalized(Tape tape, Tensor error, Pass pass, List<Example> batch) {
        Tensor penalty = pass.penalty();
        return penalty == null ? error : error.add(penalty);
    }

    default Objective<Example> objective(Head head) {
        return new Objective<>() {
            @Override
            public Tensor loss(Tape tape, List<Example> batch) {
                Pass pass =
                        pass(tape, new Bundle(batch.stream().map(Example::input).toList()), head.width());
                Tensor error = head.loss(tape, pass.outputs(), batch);
                return tape.learns() ? penalized(tape, error, pass, batch) : error;
            }

            @Override
            public double pace(String weight) {
                return Predictive.this.pace(weight);
            }
        };
    }

    default double[] vector(Parameters trained, Encoded item, Execution execution) {
        return Tape.serve(
                        trained,
                        execution,
                        tape -> pass(
                                        tape,
                                        new Bundle(List.of(item)),
                                        Head.of(trained).width())
                                .vectors())
                .values();
    }

    /** The class probabilities or the number; see {@link Head#answer}. */
    default double[] predict(Parameters trained, Encoded item, Execution execution) {
        Head head = Head.of(trained);
        return head.answer(Tape.serve(
                        trained,
                        execution,
                        tape -> pass(tape, new Bundle(List.of(item)), head.width())
                                .outputs())
                .values());
    }
}
