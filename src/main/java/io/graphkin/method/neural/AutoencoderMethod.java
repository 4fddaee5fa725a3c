package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.embedding.Pooling;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.Decoding;
import io.graphkin.method.points.PointMethod;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.Normalizer;
import io.graphkin.neural.training.Course;
import io.graphkin.neural.unsupervised.Autoencoder;
import io.graphkin.neural.unsupervised.Point;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;

/** An autoencoder of vectors. The vector that stands for an item is the mean of its points. */
interface AutoencoderMethod extends Decoding, PointMethod<double[]>, NeuralMethod {
    Perceptron perceptron();

    Slices slices();

    Autoencoder network();

    private Matrix vector(CanonicalItem item, Execution execution) {
        return Matrix.of(Pooling.mean(points().of(item, execution), item.masses()));
    }

    @Override
    default Course<?> course(Corpus corpus, Execution execution) {
        List<Matrix> vectors = execution.map(
                corpus.items().size(), (index, worker) -> vector(corpus.items().get(index), worker));
        Normalizer normalizer =
                Normalizer.bySpread(vectors.subList(0, corpus.training().size()));
        return new Course<>(
                network(),
                vectors.stream()
                        .map(vector -> new Point(normalizer.apply(vector).values(), 1))
                        .toList(),
                corpus.heldOut(),
                normalizer.toWeights());
    }

    @Override
    default double[] prepare(CanonicalItem item, Execution execution) {
        return network().encode(trained(), Normalizer.of(trained()).apply(vector(item, execution)), execution);
    }

    @Override
    default Matrix decode(double[] vector, Execution execution) {
        Normalizer normalizer = Normalizer.of(trained());
        return normalizer.undo(network().decode(trained(), vector, normalizer.width(), execution));
    }

    @Override
    default int codeLength() {
        return network().dimension();
    }

    @Override
    default double length(CanonicalItem item) {
        return codeLength();
    }

    @Override
    default Workload pass(CanonicalItem item) {
        return perceptron().pass(2).plus(slices().workload()).plus(points().workload(item));
    }

    @Override
    default Workload preparation(CanonicalItem item) {
        return NetworkWorkloads.inference(pass(item), length(item));
    }

    @Override
    default Workload decoding() {
        return NetworkWorkloads.inference(
                perceptron().pass(1), Normalizer.of(trained()).width());
    }

    @Override
    default String space(CanonicalItem item) {
        if (!weights().isEmpty()) {
            FittedSpace.requireDimension(
                    points().dimension(item), Normalizer.of(trained()).width());
        }
        return points().space(item);
    }
}
