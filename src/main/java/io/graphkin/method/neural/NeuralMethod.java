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
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A method whose weights come from the training loop. */
interface NeuralMethod extends Trainable {
    /** A pass's tensors are freed when it ends, so forecasts of many passes count only those larger than this. */
    double PASSING_BYTES = 1 << 25;

    Lessons lessons();

    Weights weights();

    Course<?> course(Corpus corpus, Execution execution);

    /** A forecast of one item's way forwards through the network. */
    Workload pass(CanonicalItem item);

    /** A forecast for dense layers of one width on so many rows. */
    static Workload layers(double rows, double width, double layers) {
        return new Workload(layers * (30_000 + rows * width * (5 + 0.05 * width)), 40 * layers * rows * width);
    }

    /** A forecast of a pass whose result has so many numbers. */
    static Workload serving(Workload pass, double results) {
        return new Workload(200_000 + pass.nanos(), 8 * results + (pass.bytes() > PASSING_BYTES ? pass.bytes() : 0));
    }

    static void requireDivisor(String name, int divisor, String ofName, int of) {
        if (of % divisor != 0) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    name + " must divide " + ofName + ", which is " + of + ".",
                    "/" + name);
        }
    }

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
