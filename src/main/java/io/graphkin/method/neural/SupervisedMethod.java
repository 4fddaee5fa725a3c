package io.graphkin.method.neural;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.PredictiveMethod;
import io.graphkin.method.neural.params.TaskParams;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.EncodedItem;
import io.graphkin.neural.input.InputEncoder;
import io.graphkin.neural.supervised.PredictionHead;
import io.graphkin.neural.supervised.SupervisedExample;
import io.graphkin.neural.supervised.SupervisedNetwork;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network that learns from the items' targets. Its last hidden vector is its embedding. */
interface SupervisedMethod extends EmbeddingMethod, EncodedInputMethod<double[]>, PredictiveMethod {
    SupervisedNetwork network();

    TaskParams taskParams();

    @Override
    default @Nullable Boolean regression() {
        return taskParams().regression();
    }

    default boolean chemistry() {
        return false;
    }

    @Override
    default TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution) {
        Targets targets = requireNonNull(corpus.targets());
        InputEncoder inputEncoder = InputEncoder.fit(corpus.training(), chemistry(), execution);
        PredictionHead head = PredictionHead.fit(
                targets.classes().size(),
                Arrays.copyOf(targets.values(), corpus.training().size()));
        List<EncodedItem> inputs = inputEncoder.encode(corpus.items(), execution);
        Map<String, Matrix> fixed = inputEncoder.toWeights();
        fixed.putAll(head.toWeights());
        return new TrainingSetup<>(
                network().objective(head),
                IntStream.range(0, inputs.size())
                        .mapToObj(index -> new SupervisedExample(inputs.get(index), targets.values()[index]))
                        .toList(),
                corpus.heldOut(),
                fixed);
    }

    @Override
    default double[] prepare(CanonicalItem item, Execution execution) {
        return network().embedItem(trained(), inputEncoder().encode(item, execution), execution);
    }

    @Override
    default double[] predict(CanonicalItem item, Execution execution) {
        return network().predict(trained(), inputEncoder().encode(item, execution), execution);
    }

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        return NetworkWorkloads.inference(forwardWorkload(item), length(item));
    }
}
