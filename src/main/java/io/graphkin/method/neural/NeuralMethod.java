package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Corpus;
import io.graphkin.method.Trainable;
import io.graphkin.method.Weights;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.training.LearningCurves;
import io.graphkin.neural.training.TrainingLoop;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A method whose weights come from the training loop. */
interface NeuralMethod extends Trainable {
    TrainingParams trainingParams();

    Weights weights();

    TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution);

    /** A forecast of the forward pass for one item. */
    Workload forwardWorkload(CanonicalItem item);

    default ParameterStore trained() {
        return ParameterStore.trained(weights().matrices());
    }

    @Override
    default boolean validates() {
        return true;
    }

    @Override
    default Weights fit(Corpus corpus, Execution execution) {
        return Weights.of(TrainingLoop.run(
                trainingSetup(corpus, execution), trainingParams().settings(), corpus.progress(), execution));
    }

    @Override
    default Workload forecastFit(List<CanonicalItem> items) {
        List<Workload> passes = items.stream().map(this::forwardWorkload).toList();
        double largest = passes.stream().mapToDouble(Workload::bytes).max().orElseThrow();
        return new Workload(
                3.0
                        * (trainingParams().epochs() + 1)
                        * passes.stream().mapToDouble(Workload::nanos).sum(),
                largest * Math.min(items.size(), trainingParams().batchSize()));
    }

    @Override
    default Map<String, Object> findings() {
        LearningCurves curves = LearningCurves.of(weights().get(LearningCurves.WEIGHT_NAME));
        return new TreeMap<>(Map.of(
                "epochs", curves.lastEpoch(), "bestEpoch", curves.bestEpoch(), "curves", curves.downsampled(2000)));
    }
}
