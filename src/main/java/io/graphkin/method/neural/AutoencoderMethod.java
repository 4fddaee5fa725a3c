package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.embedding.Pooling;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.Corpus;
import io.graphkin.method.DecodingMethod;
import io.graphkin.method.GenerativeMethod;
import io.graphkin.method.Space;
import io.graphkin.method.neural.params.MlpParams;
import io.graphkin.method.points.PointMethod;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.Normalizer;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.neural.unsupervised.Autoencoder;
import io.graphkin.neural.unsupervised.WeightedPoint;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.List;

/** An autoencoder of vectors. The vector that stands for an item is the mean of its points. */
interface AutoencoderMethod extends DecodingMethod, GenerativeMethod, PointMethod<double[]>, NeuralMethod {
    MlpParams mlpParams();

    /** A forecast of the distance in the loss, for one vector of this length. */
    Workload lossWorkload(double length);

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
        return mlpParams().forwardWorkload(3);
    }

    /** An item's points are read once, and not in every epoch. */
    @Override
    default Workload forecastFit(List<CanonicalItem> items) {
        Workload loss = lossWorkload(points().dimension(items.get(0)));
        return NeuralMethod.super
                .forecastFit(items)
                .plus(new Workload(
                        3 * (trainingParams().epochs() + 1.0) * items.size() * loss.nanos(),
                        Math.min(items.size(), trainingParams().batchSize()) * loss.bytes()))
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

    @Override
    default Matrix sample(int count, SeededRandom random, Execution execution) {
        if (!network().hasPrior(weights().matrices().keySet())) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    "This model was fitted without a prior to draw from; fit it again.",
                    "/model");
        }
        Normalizer normalizer = Normalizer.of(trained());
        return normalizer.invert(network().sample(trained(), count, normalizer.width(), random, execution));
    }

    @Override
    default Workload forecastSample() {
        return new Workload(
                mlpParams().forwardWorkload(2000).nanos() / 1000,
                24.0 * Normalizer.of(trained()).width());
    }
}
