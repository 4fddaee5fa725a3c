package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.method.Corpus;
import io.graphkin.method.GenerativeMethod;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.MlpParams;
import io.graphkin.method.neural.params.SlicedLossParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.sliced.GromovSlicing;
import io.graphkin.neural.input.Normalizer;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.neural.unsupervised.Generator;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "gw-generator",
        summary = "Learns to generate points whose distribution has the shape of yours, in a dimension of your choice.",
        description = """
                A multilayer perceptron turns Gaussian noise into points. It is trained to minimise the \
                `sliced-gromov-wasserstein` cost to batches drawn from the points of all the items. Its samples are in \
                the units of those points, and may be shifted or mirrored.""",
        reference = "Sarkar et al., Relation-Aware Slicing in Cross-Domain Alignment (2025)",
        inputs = {POINTS, GRAPH},
        defaults = {"batchSize=256", "layers=3", "validationShare=0"})
record GwGenerator(
        @Param(
                doc = "The dimension of the generated points. By default it is that of the training points.",
                min = 1,
                max = 4096)
        @Nullable
        Integer dimension,

        @Param(
                doc = "The dimension of the Gaussian noise that the generator starts from.",
                orElse = "32",
                min = 1,
                max = 4096)
        int noise,

        @Param(
                doc = "The weight in the loss of the samples' mean L1 norm, which keeps them near the origin.",
                orElse = "0",
                min = 0,
                max = 1e6)
        double penalty,

        @Param(
                doc =
                        "How the directions of the slices are drawn and their costs combined, as in `sliced-gromov-wasserstein`.",
                orElse = "relation-aware")
        GromovSlicing slicing,

        SlicedLossParams slices,
        MlpParams perceptron,
        PointSource points,
        TrainingParams trainingParams,
        Weights weights)
        implements DistributionMethod<Matrix>, GenerativeMethod {
    private Generator network(Normalizer normalizer) {
        return new Generator(
                noise,
                perceptron.layers(),
                perceptron.width(),
                dimension != null ? dimension : normalizer.width(),
                penalty,
                slices.gromovLoss(slicing));
    }

    @Override
    public TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution) {
        Normalizer normalizer = Normalizer.byRootMeanSquare(
                corpus.training().stream().map(item -> prepare(item, execution)).toList());
        return DistributionMethod.trainingSetup(
                network(normalizer),
                corpus,
                item -> normalizer.apply(prepare(item, execution)),
                normalizer.toWeights());
    }

    @Override
    public Matrix sample(int count, SeededRandom random, Execution execution) {
        Normalizer normalizer = Normalizer.of(trained());
        Matrix samples = network(normalizer).sample(trained(), count, random, execution);
        Vectors.scale(samples.values(), normalizer.scale()[0]);
        return samples;
    }

    @Override
    public Workload forecastSample() {
        return new Workload(
                perceptron.forwardWorkload(1000).nanos() / 1000 + 100.0 * noise,
                16.0 * network(Normalizer.of(trained())).dimension());
    }

    @Override
    public Workload pointWorkload() {
        return slices.workload()
                .plus(new Workload(
                        perceptron.forwardWorkload(1000).nanos() / 1000,
                        perceptron.forwardWorkload(1).bytes() + 16.0 * noise));
    }

    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        return points.of(item, execution);
    }

    @Override
    public long bytes(Matrix prepared) {
        return prepared.bytes();
    }
}
