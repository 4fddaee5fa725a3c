package io.graphkin.neural.supervised;

import io.graphkin.neural.input.EncodedItem;
import io.graphkin.neural.input.GraphBatch;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A network that embeds each item as a vector, and predicts the item's target from that. */
public interface SupervisedNetwork {
    /**
     * The result of a forward pass, with one row per item.
     *
     * @param penalty the network's own regularisation term, which is added to the loss
     */
    record ForwardPass(
            Tensor vectors, Tensor outputs, @Nullable Tensor penalty) {}

    ForwardPass forward(Tape tape, GraphBatch graphBatch, int outputs);

    /** The factor on one weight's learning rate; see {@link Objective#learningRateFactor}. */
    default double learningRateFactor(String weight) {
        return 1;
    }

    /** The loss that training minimises. Validation scores the prediction error alone. */
    default Tensor trainingLoss(Tape tape, Tensor error, ForwardPass pass, List<SupervisedExample> batch) {
        Tensor penalty = pass.penalty();
        return penalty == null ? error : error.add(penalty);
    }

    default Objective<SupervisedExample> objective(PredictionHead head) {
        return new Objective<>() {
            @Override
            public Tensor loss(Tape tape, List<SupervisedExample> batch) {
                ForwardPass pass = forward(
                        tape,
                        new GraphBatch(
                                batch.stream().map(SupervisedExample::input).toList()),
                        head.outputCount());
                Tensor error = head.loss(tape, pass.outputs(), batch);
                return tape.isTraining() ? trainingLoss(tape, error, pass, batch) : error;
            }

            @Override
            public double learningRateFactor(String weight) {
                return SupervisedNetwork.this.learningRateFactor(weight);
            }
        };
    }

    default double[] embedItem(ParameterStore trained, EncodedItem item, Execution execution) {
        return Tape.infer(
                        trained,
                        execution,
                        tape -> forward(
                                        tape,
                                        new GraphBatch(List.of(item)),
                                        PredictionHead.of(trained).outputCount())
                                .vectors())
                .values();
    }

    /** The class probabilities or the number; see {@link PredictionHead#toPrediction}. */
    default double[] predict(ParameterStore trained, EncodedItem item, Execution execution) {
        PredictionHead head = PredictionHead.of(trained);
        return head.toPrediction(Tape.infer(
                        trained,
                        execution,
                        tape -> forward(tape, new GraphBatch(List.of(item)), head.outputCount())
                                .outputs())
                .values());
    }
}
