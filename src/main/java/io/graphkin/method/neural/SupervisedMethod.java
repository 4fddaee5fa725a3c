package io.graphkin.method.neural;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.learn.Targets;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.Predicting;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.Encoded;
import io.graphkin.neural.input.InputCoder;
import io.graphkin.neural.supervised.Example;
import io.graphkin.neural.supervised.Head;
import io.graphkin.neural.supervised.Predictive;
import io.graphkin.neural.training.Course;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network that learns from the items' targets. Its last hidden vector is its embedding. */
interface SupervisedMethod extends EmbeddingMethod, CodedMethod<double[]>, Predicting {
    Predictive network();

    Aim aim();

    @Override
    default @Nullable Boolean regression() {
        return aim().regression();
    }

    default boolean chemistry() {
        return false;
    }

    @Override
    default Course<?> course(Corpus corpus, Execution execution) {
        Targets targets = requireNonNull(corpus.targets());
        InputCoder inputEncoder = InputCoder.fit(corpus.training(), chemistry(), execution);
        Head head = Head.fit(
                targets.classes().size(),
                Arrays.copyOf(targets.values(), corpus.training().size()));
        List<Encoded> inputs = inputEncoder.encode(corpus.items(), execution);
        Map<String, Matrix> fixed = inputEncoder.toWeights();
        fixed.putAll(head.toWeights());
        return new Course<>(
                network().objective(head),
                IntStream.range(0, inputs.size())
                        .mapToObj(index -> new Example(inputs.get(index), targets.values()[index]))
                        .toList(),
                corpus.heldOut(),
                fixed);
    }

    @Override
    default double[] prepare(CanonicalItem item, Execution execution) {
        return network().vector(trained(), coder().encode(item, execution), execution);
    }

    @Override
    default double[] predict(CanonicalItem item, Execution execution) {
        return network().predict(trained(), coder().encode(item, execution), execution);
    }

    @Override
    default Workload preparation(CanonicalItem item) {
        return NetworkWorkloads.inference(pass(item), length(item));
    }
}
