package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.method.Corpus;
import io.graphkin.method.GenerativeMethod;
import io.graphkin.method.Space;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Domain;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.SlicedLossParams;
import io.graphkin.method.neural.params.SphereFlowParams;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.SphereMethod;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.neural.unsupervised.SphericalVariationalModel;
import io.graphkin.neural.unsupervised.WeightedPoint;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.SphereCoordinates;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "spherical-variational",
        summary =
                "Learns to sample from a mixture of von Mises-Fisher distributions on the sphere, by variational inference.",
        description = """
                The target's density is proportional to the sum over the items' points c of \
                `mass exp(concentration c'x)`. An epoch is one gradient step on `batchSize` samples. The fit's \
                `findings` give `effectiveShare`, the effective size of an importance sample divided by its actual \
                size, which is 1 for a perfect fit. Langevin steps have a bias that grows with `stepSize`.""",
        reference = "Bonet et al., Spherical Sliced-Wasserstein (2023)",
        inputs = {POINTS, GRAPH},
        domain = Domain.SPHERE,
        defaults = {
            "epochs=300",
            "batchSize=256",
            "rate=0.05",
            "annealing=0.1",
            "validationShare=0",
            "blocks=6",
            "components=5"
        })
record SphericalVariational(
        @Param(
                doc =
                        "The concentration of each von Mises-Fisher distribution in the target; larger values give narrower peaks.",
                orElse = "10",
                min = 0,
                max = 1e6)
        double concentration,

        @Param(
                doc =
                        "The model that is fitted: a normalising `flow`, or a `power-spherical` distribution, which has one mode and needs three coordinates.",
                orElse = "flow")
        Family family,

        @Param(
                doc = "The number of Langevin steps that move the samples towards the target in each epoch.",
                orElse = "20",
                min = 1,
                max = 1000)
        int langevinSteps,

        @Param(
                doc = "The size of a Langevin step. It is divided by `concentration` if that is above 1.",
                orElse = "0.1",
                min = 1e-9,
                max = 1)
        double stepSize,

        SphereFlowParams bumps,
        SlicedLossParams slices,
        @Param(doc = COORDINATES_DOC) @Nullable SphereCoordinates coordinates,
        PointSource points,
        TrainingParams trainingParams,
        Weights weights)
        implements DistributionMethod<Matrix>, SphereMethod<Matrix>, GenerativeMethod {
    private static final String EFFECTIVE_SHARE = "sphere.effectiveShare";
    private static final int IMPORTANCE_SAMPLES = 2000;

    enum Family {
        FLOW,
        POWER_SPHERICAL
    }

    private SphericalVariationalModel sampler(int dimension) {
        return new SphericalVariationalModel(
                family == Family.FLOW ? bumps.flow() : null, dimension, slices.sphericalLoss());
    }

    private SphericalVariationalModel.Target target(Corpus corpus, Execution execution) {
        List<WeightedPoint> centers =
                DistributionMethod.allPoints(corpus.items(), item -> unitVectors(item, execution));
        execution.reserve(40.0
                * centers.size()
                * Math.max(IMPORTANCE_SAMPLES, (double) trainingParams.batchSize() * langevinSteps));
        return new SphericalVariationalModel.Target(
                WeightedPoint.rows(centers), WeightedPoint.masses(centers), concentration);
    }

    @Override
    public TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution) {
        SphericalVariationalModel.Target target = target(corpus, execution);
        return new TrainingSetup<>(
                sampler(target.centers().columns())
                        .objective(target, langevinSteps, stepSize / Math.max(1, concentration)),
                Collections.nCopies(trainingParams.batchSize(), 0),
                0,
                SphereFlowParams.layout(this, corpus.items().get(0)));
    }

    @Override
    public boolean validates() {
        return false;
    }

    @Override
    public Weights fit(Corpus corpus, Execution execution) {
        Weights learnt = DistributionMethod.super.fit(corpus, execution);
        double share = sampler(SphereFlowParams.dimension(learnt))
                .effectiveShare(
                        ParameterStore.trained(learnt.matrices()),
                        target(corpus, execution),
                        IMPORTANCE_SAMPLES,
                        execution);
        return learnt.and("", Weights.of(Map.of(EFFECTIVE_SHARE, Matrix.of(new double[] {share}))));
    }

    @Override
    public Map<String, Object> findings() {
        Map<String, Object> findings = DistributionMethod.super.findings();
        findings.put("effectiveShare", Vectors.sum(weights.get(EFFECTIVE_SHARE).values()));
        return findings;
    }

    @Override
    public Matrix sample(int count, SeededRandom random, Execution execution) {
        Matrix units = sampler(SphereFlowParams.dimension(weights)).sample(trained(), count, random, execution);
        return SphereFlowParams.asGiven(units, weights);
    }

    @Override
    public Workload forecastSample() {
        return new Workload(bumps.pointWorkload().nanos(), 16.0 * SphereFlowParams.dimension(weights));
    }

    @Override
    public Workload pointWorkload() {
        return bumps.pointWorkload().plus(slices.workload());
    }

    /** Each epoch is one batch of samples, whatever the number of centres. The importance weights come at the end. */
    @Override
    public Workload forecastFit(List<CanonicalItem> items) {
        double dimension = dimension(items.get(0));
        double centers = items.stream().mapToDouble(CanonicalItem::size).sum();
        double batch = trainingParams.batchSize();
        double langevinStep = 200_000 + batch * (60 * dimension + centers * (10 + dimension / 4));
        Workload epoch = new Workload(
                3e6 + 3 * batch * pointWorkload().nanos() + langevinSteps * langevinStep,
                batch * (pointWorkload().bytes() + 60.0 * langevinSteps * dimension));
        Workload weighing =
                family == Family.FLOW ? bumps.jacobianWorkload(IMPORTANCE_SAMPLES, dimension) : Workload.NONE;
        Workload target = new Workload(10 * centers * IMPORTANCE_SAMPLES, centers * (100 + 24 * dimension));
        return items.stream()
                .map(points::workload)
                .reduce(target, Workload::plus)
                .plus(epoch.repeated(trainingParams.epochs() + 1.0).then(weighing));
    }

    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        return unitVectors(item, execution);
    }

    @Override
    public long bytes(Matrix prepared) {
        return prepared.bytes();
    }

    @Override
    public Space space(CanonicalItem item) {
        if (family == Family.POWER_SPHERICAL && dimension(item) != 3) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM, "The family power-spherical needs three coordinates; use flow.");
        }
        return SphereMethod.super.space(item);
    }

    @Override
    public Set<String> unusedParams() {
        return family == Family.FLOW ? Set.of() : Set.of("blocks", "components");
    }
}
