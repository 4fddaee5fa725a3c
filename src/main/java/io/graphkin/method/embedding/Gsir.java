package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;
import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.learn.GeneralizedSlicedInverseRegression;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.Method;
import io.graphkin.method.Space;
import io.graphkin.method.Trainable;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Lazy;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "gsir",
        summary =
                "A few supervised coordinates for samples, which keep what each says about its response: a number, a vector or another sample.",
        description = """
                Generalised sliced inverse regression on kernels between the items and between their responses. The \
                responses are the items' targets, or the fit's `responses`; a vector is a set of one point, and texts are \
                classes. The fit's `findings` give the eigenvalues: the paper's rule for `dimensions` seldom keeps more than \
                one, so look for a gap in them. The model holds the training points.""",
        reference =
                "Zhang, Li and Xue, Nonlinear Sufficient Dimension Reduction for Distribution-on-Distribution Regression (2022)",
        inputs = {POINTS, GRAPH})
record Gsir(
        @Param(
                doc = "The paper's type of regression. Type 2 also whitens the responses, dividing by their own "
                        + "variance; type 1 does not.",
                orElse = "1",
                min = 1,
                max = 2)
        int type,

        @Param(
                doc = "The number of coordinates to keep, at most one less than the number of training items. By "
                        + "default the paper's rule chooses it, and keeps at least 1.",
                min = 1,
                max = 1000)
        @Nullable
        Integer dimensions,

        @Param(
                doc = "The ridge that regularises the items' kernel matrix, as a share of its greatest "
                        + "eigenvalue. By default generalised cross-validation chooses from 1e-6 to 1.",
                min = 1e-12,
                max = 1e6)
        @Nullable
        Double epsilonX,

        @Param(
                doc = "The ridge that regularises the responses' kernel matrix in type 2, as a share of its "
                        + "greatest eigenvalue. By default generalised cross-validation chooses from 1e-6 to 1.",
                min = 1e-12,
                max = 1e6)
        @Nullable
        Double epsilonY,

        DistributionKernel kernel,
        PointSource points,
        Weights weights,
        Lazy<List<SlicedCloud>> training)
        implements EmbeddingMethod, PointMethod<double[]>, Trainable {
    /** The time of a dense decomposition grows with the cube of this. */
    private static final int MAX_ITEMS = 2000;

    Gsir {
        if (!weights.isEmpty()) {
            new GsirModel(weights).requireConsistent();
        }
    }

    private GsirModel model() {
        return new GsirModel(weights);
    }

    @Override
    public boolean isSupervised() {
        return true;
    }

    @Override
    public Weights fit(Corpus corpus, Execution execution) {
        List<CanonicalItem> items = corpus.items();
        List<Cloud> clouds = execution.map(items.size(), (index, worker) -> points.cloud(items.get(index), worker));
        DistributionKernel.FittedKernel x = kernel.fit(clouds, "items", execution);
        // The forecast sees only the items, so the responses claim their own memory.
        for (var response : corpus.responses()) {
            execution.reserve(kernel.workload(
                            response.size(), requireNonNull(response.features()).columns())
                    .bytes());
        }
        DistributionKernel.FittedKernel y = kernel.fit(
                corpus.responses().stream()
                        .map(response -> Cloud.of(requireNonNull(response.features()), response.masses()))
                        .toList(),
                "responses",
                execution);
        GeneralizedSlicedInverseRegression fit = GeneralizedSlicedInverseRegression.fit(
                x.values(),
                y.values(),
                new GeneralizedSlicedInverseRegression.GsirOptions(type == 2, epsilonX, epsilonY, dimensions),
                execution);
        return GsirModel.of(clouds, x, fit).weights();
    }

    @Override
    public Workload forecastFit(List<CanonicalItem> items) {
        if (items.size() > MAX_ITEMS) {
            throw new Fault(
                    Fault.Code.TOO_LARGE, "gsir is fitted on at most " + MAX_ITEMS + " items; send a sample of them.");
        }
        double n = items.size();
        Workload pair = kernel.workload(
                items.stream().mapToInt(CanonicalItem::size).average().orElseThrow(), points.dimension(items.get(0)));
        Workload clouds = items.stream().map(points::workload).reduce(Workload.NONE, Workload::plus);
        return clouds.plus(new Workload(n * n * (pair.nanos() + 30 * n), n * (4 * pair.bytes() + 100 * n)));
    }

    @Override
    public Map<String, Object> findings() {
        return model().findings(type == 2);
    }

    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        SlicedCloud sample = kernel.prepare(points.cloud(item, execution));
        GsirModel model = model();
        List<SlicedCloud> others =
                training.get(() -> model.clouds().stream().map(kernel::prepare).toList());
        Matrix centered = Matrix.zeros(others.size(), 1);
        Arrays.setAll(centered.values(), i -> {
            execution.checkpoint();
            double squared = kernel.squaredDistance(sample, others.get(i), model.bandwidth(), execution);
            return kernel.evaluate(squared, model.meanSquaredDistance()) - model.means()[i];
        });
        return model.coefficients().sparseTimes(centered).values();
    }

    @Override
    public double length(CanonicalItem item) {
        return model().coefficients().rows();
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        double count = model().means().length;
        Workload pair = kernel.workload((item.size() + model().pointCount() / count) / 2, points.dimension(item));
        return points.workload(item).plus(new Workload(2 * count * pair.nanos(), pair.bytes()));
    }

    @Override
    public Space space(CanonicalItem item) {
        ReferenceParams.requireWidth(weights, points.dimension(item));
        return points.space(item);
    }

    @Override
    public Set<String> unusedParams() {
        boolean sliced = kernel.distance() == DistributionKernel.Distance.SLICED_WASSERSTEIN;
        return Method.unless(Map.of("epsilonY", type == 2, "projections", sliced, "seed", sliced));
    }
}
