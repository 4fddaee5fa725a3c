package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.WorkingMemory;
import io.graphkin.math.Matrix;
import io.graphkin.math.Ranges;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.Corpus;
import io.graphkin.method.DensityMethod;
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
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.SphereCoordinates;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "spherical-density",
        summary =
                "Learns a density on the sphere, such as that of places on Earth, and gives its logarithm at new points.",
        description = """
                A normalising flow is trained to spread the points of all the items evenly over the sphere, as \
                measured by `spherical-sliced-wasserstein`. The density is per unit of area on the unit sphere, so for \
                places on Earth the uniform density has the logarithm -2.53. A sample is a uniform point, taken \
                back through the flow.""",
        reference = "Bonet et al., Spherical Sliced-Wasserstein (2023)",
        inputs = {POINTS, GRAPH},
        domain = Domain.SPHERE,
        defaults = {"batchSize=1024", "rate=0.1", "annealing=0.1", "validationShare=0"})
record SphericalDensity(
        SphereFlowParams bumps,
        SlicedLossParams slices,
        @Param(doc = COORDINATES_DOC) @Nullable SphereCoordinates coordinates,
        PointSource points,
        TrainingParams trainingParams,
        Weights weights)
        implements DistributionMethod<double[]>, SphereMethod<double[]>, DensityMethod, GenerativeMethod {
    private static final int POINTS_PER_PASS = 512;

    @Override
    public TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution) {
        return DistributionMethod.trainingSetup(
                bumps.flow().uniformityObjective(slices.sphericalLoss()),
                corpus,
                item -> unitVectors(item, execution),
                SphereFlowParams.layout(this, corpus.items().get(0)));
    }

    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        Matrix units = unitVectors(item, execution);
        List<double[]> parts = execution.map(Ranges.count(units.rows(), POINTS_PER_PASS), (part, worker) -> {
            int[] rows = IntStream.range(part * POINTS_PER_PASS, Ranges.end(part, POINTS_PER_PASS, units.rows()))
                    .toArray();
            return bumps.flow().logDensities(trained(), units.selectRows(rows), worker);
        });
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    @Override
    public Workload pointWorkload() {
        return bumps.pointWorkload().plus(slices.workload());
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        int passes = Ranges.count(item.size(), POINTS_PER_PASS);
        double rows = Math.min(item.size(), POINTS_PER_PASS);
        Workload pass = bumps.jacobianWorkload(rows, dimension(item));
        // The Jacobians are on the heap, unlike the tensors.
        Workload jacobians = WorkingMemory.of(8 * rows * dimension(item) * dimension(item));
        return points.workload(item)
                .plus(NetworkWorkloads.inference(pass.repeated(passes), item.size()))
                .plus(jacobians);
    }

    @Override
    public Space space(CanonicalItem item) {
        if (!weights.isEmpty()) {
            TrainingSpaceCheck.requireDimension(dimension(item), SphereFlowParams.dimension(weights));
        }
        return SphereMethod.super.space(item);
    }

    @Override
    public Matrix sample(int count, SeededRandom random, Execution execution) {
        Matrix uniform = random.nextDirections(count, SphereFlowParams.dimension(weights));
        return SphereFlowParams.asGiven(bumps.flow().invert(trained(), uniform, execution), weights);
    }

    /** Undoing a block takes about fifteen passes through it. */
    @Override
    public Workload forecastSample() {
        return new Workload(15 * bumps.pointWorkload().nanos(), 48.0 * SphereFlowParams.dimension(weights));
    }
}
