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
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.GeneratorParams;
import io.graphkin.method.neural.params.LossParams;
import io.graphkin.method.neural.params.SphereFlowParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.SphereMethod;
import io.graphkin.neural.input.Normalizer;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.neural.unsupervised.Generator;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.SphereCoordinates;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "generator",
        summary = "Learns to generate points like yours, under a distance of your choice.",
        description = """
                A multilayer perceptron turns Gaussian noise into points. It is trained to minimise the `cost` of `loss` to \
                batches drawn from the points of all the items, which are first centred and scaled to a mean square of 1. \
                Under a spherical `loss` the points stay on the sphere instead, and latitudes and longitudes come back as such. \
                For another `dimension`, the loss must be a Gromov-Wasserstein distance.""",
        reference =
                "Tran et al., Tree-Sliced Wasserstein Distance with Nonlinear Projection (2025); Nguyen and Ho, Sliced "
                        + "Wasserstein Estimation with Control Variates (2024); Bonet et al., Spherical Sliced-Wasserstein (2023)",
        inputs = {POINTS, GRAPH},
        defaults = {"batchSize=256", "layers=3", "validationShare=0"})
record GeneratorMethod(
        LossParams lossParams,
        GeneratorParams generator,
        PointSource points,
        TrainingParams trainingParams,
        Weights weights)
        implements DistributionMethod<Matrix>, GenerativeMethod {
    private @Nullable SphereMethod<?> sphericalLoss() {
        return lossParams.method() instanceof SphereMethod<?> spherical ? spherical : null;
    }

    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        Matrix rows = points.of(item, execution);
        SphereCoordinates sphere = sphere(item);
        return sphere == null ? rows : sphere.toUnitVectors(rows);
    }

    @Override
    public @Nullable SphereCoordinates sphere(CanonicalItem item) {
        SphereMethod<?> spherical = sphericalLoss();
        if (spherical == null) {
            return null;
        }
        return points.embeds(item) ? SphereCoordinates.DIRECTIONS : spherical.sphere(item);
    }

    @Override
    public TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution) {
        SphereCoordinates sphere = sphere(corpus.items().get(0));
        if (sphere != null) {
            int dimension =
                    (int) sphere.dimension(points.dimension(corpus.items().get(0)));
            return DistributionMethod.trainingSetup(
                    network(dimension),
                    corpus,
                    item -> prepare(item, execution),
                    SphereFlowParams.layout(dimension, sphere));
        }
        Normalizer normalizer = Normalizer.byRootMeanSquare(
                corpus.training().stream().map(item -> prepare(item, execution)).toList());
        return DistributionMethod.trainingSetup(
                network(normalizer.width()),
                corpus,
                item -> normalizer.apply(prepare(item, execution)),
                normalizer.toWeights());
    }

    private Generator network(int ofTrainingPoints) {
        boolean spherical = sphericalLoss() != null;
        if (spherical && generator.adversary() > 0) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "An adversary would take the points off the sphere; leave it out.",
                    "/params/adversary");
        }
        return generator.network(ofTrainingPoints, spherical, lossParams.pointSetLoss());
    }

    private int trainedDimension() {
        return sphericalLoss() != null
                ? SphereFlowParams.dimension(weights)
                : Normalizer.of(trained()).width();
    }

    @Override
    public Matrix sample(int count, SeededRandom random, Execution execution) {
        Matrix samples = network(trainedDimension()).sample(trained(), count, random, execution);
        if (sphericalLoss() != null) {
            return SphereFlowParams.asGiven(samples, weights);
        }
        Normalizer normalizer = Normalizer.of(trained());
        return samples.columns() == normalizer.width()
                ? normalizer.invert(samples)
                : new Matrix(
                        count,
                        samples.columns(),
                        Vectors.scaled(samples.values(), normalizer.scale()[0]));
    }

    @Override
    public Workload forecastSample() {
        int outputs = generator.dimensionFor(trainedDimension());
        return new Workload(generator.pointWorkload(outputs).nanos(), 24.0 * outputs);
    }

    @Override
    public Workload pointWorkload() {
        return generator.pointWorkload(generator.dimensionFor(0));
    }

    @Override
    public Workload forecastFit(List<CanonicalItem> items) {
        double dimension = Math.max(points.dimension(items.get(0)), generator.dimensionFor(0)) + generator.adversary();
        double count = items.stream().mapToDouble(CanonicalItem::size).sum();
        int batch = (int) Math.min(count, trainingParams.batchSize());
        Workload loss = lossParams.workload(batch, dimension);
        return DistributionMethod.super
                .forecastFit(items)
                .plus(new Workload(3 * (trainingParams.epochs() + 1.0) * count * loss.nanos(), batch * loss.bytes()));
    }

    @Override
    public long bytes(Matrix prepared) {
        return prepared.bytes();
    }
}
