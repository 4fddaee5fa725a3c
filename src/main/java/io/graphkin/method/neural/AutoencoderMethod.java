package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.embedding.Pooling;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.DecodingMethod;
import io.graphkin.method.Space;
import io.graphkin.method.neural.params.MlpParams;
import io.graphkin.method.neural.params.SlicedLossParams;
import io.graphkin.method.points.PointMethod;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.Normalizer;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.neural.unsupervised.Autoencoder;
import io.graphkin.neural.unsupervised.WeightedPoint;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;

/** An autoencoder of vectors. The vector that stands for an item is the mean of its points. */
interface AutoencoderMethod extends DecodingMethod, PointMethod<double[]>, NeuralMethod {
    MlpParams mlpParams();

    SlicedLossParams slicedLossParams();

    Autoencoder network();

    private Matrix vector(CanonicalItem item, Execution execution) {
        return Matrix.of(Pooling.mean(points().of(item, execution), item.masses()));
    }

    @Override
    default TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution) {
        List<Matrix> vectors = execution.map(
                corpus.items().size(), (index, worker) -> vector(corpus.items().get(index), worker));
        Normalizer normalizer =
                Normalizer.byRootMeanSquare(vectors.subList(0, corpus.training().size()));
        return new TrainingSetup<>(
                network(),
                vectors.stream()
                        .map(vector ->
                                new WeightedPoint(normalizer.apply(vector).values(), 1))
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
        return normalizer.invert(network().decode(trained(), vector, normalizer.width(), execution));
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
    default Workload forwardWorkload(CanonicalItem item) {
        return mlpParams().forwardWorkload(2).plus(slicedLossParams().workload());
    }

    /** An item's points are read once, and not in every epoch. */
    @Override
    default Workload forecastFit(List<CanonicalItem> items) {
        return NeuralMethod.super
                .forecastFit(items)
                .plus(items.stream().map(points()::workload).reduce(Workload.NONE, Workload::plus));
    }

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        return NetworkWorkloads.inference(forwardWorkload(item).plus(points().workload(item)), length(item));
    }

    @Override
    default Workload forecastDecoding() {
        return NetworkWorkloads.inference(
                mlpParams().forwardWorkload(1), Normalizer.of(trained()).width());
    }

    @Override
    default Space space(CanonicalItem item) {
        if (!weights().isEmpty()) {
            TrainingSpaceCheck.requireDimension(
                    points().dimension(item), Normalizer.of(trained()).width());
        }
        return points().space(item);
    }
}
