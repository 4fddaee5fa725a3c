package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ItemField;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.MessagePassingParams;
import io.graphkin.method.neural.params.TaskParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.neural.supervised.SupervisedNetwork;
import io.graphkin.support.Workload;
import java.util.Set;

@Spec(
        name = "dmpnn",
        summary = "A message-passing network that predicts a property of molecules or other graphs.",
        description = """
                Each edge holds a state for each of its two directions, which is updated from the states that lead \
                into it. The embedding is the sum of the nodes' vectors.""",
        reference = "Yang et al., Analyzing Learned Molecular Representations for Property Prediction (2019)",
        inputs = GRAPH,
        defaults = {"batchSize=16", "rate=0.002", "annealing=0.03", "weightDecay=0.001", "clip=10"})
record Dmpnn(MessagePassingParams messages, TaskParams taskParams, TrainingParams trainingParams, Weights weights)
        implements SupervisedMethod {
    @Override
    public SupervisedNetwork network() {
        return messages.encoder();
    }

    @Override
    public boolean chemistry() {
        return messages.chemistry();
    }

    @Override
    public double length(CanonicalItem item) {
        return messages.dimension();
    }

    @Override
    public Workload forwardWorkload(CanonicalItem item) {
        return messages.forwardWorkload(item);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return MessagePassingParams.FIELDS_READ;
    }
}
