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
import io.graphkin.method.neural.params.GeneratorParams;
import io.graphkin.method.neural.params.SlicedLossParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.sliced.GromovSlicing;
import io.graphkin.neural.input.Normalizer;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.neural.unsupervised.Generator;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;

@Spec(
        name = "gw-generator",
        summary = "Learns to generate points whose distribution has the shape of yours, in a dimension of your choice.",
        description = """
                A multilayer perceptron turns Gaussian noise into points. It is trained to minimise the \
                `sliced-gromov-wasserstein` cost to batches drawn from the points of all the items. Its samples are in \
                the units of those points, and may be shifted or mirrored.""",
        reference = "Sarkar et al., Relation-Aware Slicing in Cross-Domain Alignment (2025)",
        inputs = {POINTS, GRAPH},
        defaults = {"batchSize=256", "layers=3", "validationShare=0"},
        version = 2)
record GwGenerator(
        GeneratorParams generator,

        @Param(
                doc =
                        "How the directions of the slices are drawn and their costs combined, as in `sliced-gromov-wasserstein`.",
                orElse = "relation-aware")
        GromovSlicing slicing,

        SlicedLossParams slices,

        PointSource points,
        TrainingParams trainingParams,
        Weights weights)
        implements DistributionMethod<Matrix>, GenerativeMethod {
    private Generator network(Normalizer normalizer) {
        return generator.network(normalizer.width(), false, slices.gromovLoss(slicing));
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
        int outputs = generator.dimensionFor(Normalizer.of(trained()).width());
        return new Workload(generator.pointWorkload(outputs).nanos(), 16.0 * outputs);
    }

    @Override
    public Workload pointWorkload() {
        return slices.workload().plus(generator.pointWorkload(generator.dimensionFor(0)));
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
