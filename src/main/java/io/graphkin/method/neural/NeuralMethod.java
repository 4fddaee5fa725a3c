package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Corpus;
import io.graphkin.method.Trainable;
import io.graphkin.method.Weights;
import io.graphkin.neural.tensor.Parameters;
import io.graphkin.neural.training.Course;
import io.graphkin.neural.training.Curves;
import io.graphkin.neural.training.Training;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A method whose weights come from the training loop. */
interface NeuralMethod extends Trainable {
    Lessons lessons();

    Weights weights();

    Course<?> course(Corpus corpus, Execution execution);

    /** A forecast of the forward pass for one item. */
    Workload pass(CanonicalItem item);

    default Parameters trained() {
        return Parameters.trained(weights().matrices());
    }

    @Override
    default boolean validates() {
        return true;
    }

    @Override
    default Weights fit(Corpus corpus, Execution execution) {
        return Weights.of(Training.run(course(corpus, execution), lessons().schedule(), corpus.journal(), execution));
    }

    @Override
    default Workload fitting(List<CanonicalItem> items) {
        List<Workload> passes = items.stream().map(this::pass).toList();
        double largest = passes.stream().mapToDouble(Workload::bytes).max().orElseThrow();
        return new Workload(
                3.0
                        * (lessons().epochs() + 1)
                        * passes.stream().mapToDouble(Workload::nanos).sum(),
                largest * Math.min(items.size(), lessons().batchSize()));
    }

    @Override
    default Map<String, Object> findings() {
        Curves curves = Curves.of(weights().get(Curves.WEIGHT));
        return new TreeMap<>(
                Map.of("epochs", curves.lastEpoch(), "bestEpoch", curves.bestEpoch(), "curves", curves.sampled(2000)));
    }
}
