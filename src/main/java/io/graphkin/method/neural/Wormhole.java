package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.data.Masses;
import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.math.Medians;
import io.graphkin.math.Vectors;
import io.graphkin.method.BarycenterMethod;
import io.graphkin.method.Corpus;
import io.graphkin.method.DecodingMethod;
import io.graphkin.method.Space;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.NetworkShapeChecks;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.PointSource;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.neural.input.Normalizer;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.neural.wormhole.Divergence;
import io.graphkin.neural.wormhole.Transformer;
import io.graphkin.neural.wormhole.WormholeLoss;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.entropic.Sinkhorn;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "wormhole",
        summary =
                "A vector for each point cloud whose distances follow Wasserstein or Gromov-Wasserstein, with a decoder.",
        description = """
                A transformer is trained so that the squared distance between two clouds' vectors equals their \
                debiased entropic `target` cost, in the clouds' own units. For `wasserstein` that is the `cost` of \
                `sinkhorn-divergence`. The fit's `findings` give the epsilon that was used. For `gromov-wasserstein` \
                the clouds are centred, and training rotates them at random, so the vectors are only roughly invariant \
                to rotation.""",
        reference = "Haviv et al., Wasserstein Wormhole: Scalable Optimal Transport Distance with Transformers (2024)",
        inputs = {POINTS, GRAPH},
        defaults = {"epochs=30", "batchSize=16", "annealing=0.1"},
        version = 2)
record Wormhole(
        @Param(
                doc =
                        "The transport cost that the vectors learn: with squared Euclidean cost (`wasserstein`), with L1 cost (`manhattan`), or `gromov-wasserstein` on Euclidean distances.",
                orElse = "wasserstein")
        Divergence.Kind target,

        @Param(
                doc =
                        "The weight of the entropy term, in the units of the cost. The default equals 0.1 once the clouds are scaled to lie between -1 and 1.",
                min = 1e-100)
        @Nullable
        Double epsilon,

        @Param(
                doc = "A larger cloud is reduced to this many evenly chosen points, both in training and afterwards.",
                orElse = "128",
                min = 1,
                max = 4096)
        int maxPoints,

        @Param(doc = "The length of each cloud's vector.", orElse = "32", min = 1, max = 1024)
        int width,

        @Param(
                doc = "The number of self-attention blocks in the encoder, and also in the decoder.",
                orElse = "2",
                min = 0,
                max = 32)
        int blocks,

        @Param(
                doc = "The number of attention heads in each block. It must divide `width`.",
                orElse = "4",
                min = 1,
                max = 64)
        int heads,

        @Param(
                doc = "The number of hidden units in each block's feed-forward network.",
                orElse = "64",
                min = 1,
                max = 4096)
        int hidden,

        @Param(
                doc = "The weight of the decoder's reconstruction error in the loss; 0 trains no decoder.",
                orElse = "1",
                min = 0,
                max = 1e6)
        double decoderWeight,

        @Param(
                doc = "The weight of the entropy term in the decoder's loss, as a multiple of `epsilon`.",
                orElse = "0.5",
                min = 1e-3,
                max = 10)
        double decoderEpsilon,

        @Param(
                doc =
                        "The number of points in a decoded cloud. By default it is the median size of the training clouds, after `maxPoints` is applied.",
                min = 1,
                max = 4096)
        @Nullable
        Integer decoderPoints,

        PointSource points,
        TrainingParams trainingParams,
        Weights weights)
        implements DecodingMethod, PointMethod<double[]>, NeuralMethod, BarycenterMethod {
    /** The name of the stored matrix that holds epsilon and the number of points in a decoded cloud. */
    private static final String SETTINGS = "wormhole.settings";

    Wormhole {
        NetworkShapeChecks.requireDivisor("heads", heads, "width", width);
        Weights.require(weights.isEmpty()
                || (weights.get(SETTINGS).hasShape(1, 2)
                        && weights.get(SETTINGS).get(0, 1) >= 1));
    }

    private Transformer transformer() {
        return new Transformer(width, blocks, heads, hidden);
    }

    private Cloud subsampled(CanonicalItem item, Execution execution) {
        Cloud whole = points.cloud(item, execution);
        Cloud cloud = whole.size() > maxPoints
                ? Cloud.of(whole.resampled(maxPoints), Masses.normalized(null, maxPoints))
                : whole;
        return target == Divergence.Kind.GROMOV_WASSERSTEIN ? cloud.centered() : cloud;
    }

    private static Cloud scaled(Cloud cloud, Normalizer normalizer) {
        return Cloud.of(normalizer.apply(cloud.byAxis().transposed()), cloud.masses());
    }

    /** What a cost of 1 between scaled clouds is in the clouds' own units. */
    private double costUnit(Normalizer normalizer) {
        return Vectors.absPower(normalizer.scale()[0], target.power());
    }

    @Override
    public TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution) {
        corpus.items()
                .forEach(item -> execution.reserve(32 * Math.min(item.size(), maxPoints) * points.dimension(item)));
        List<Cloud> clouds = execution.map(
                corpus.items().size(),
                (index, worker) -> subsampled(corpus.items().get(index), worker));
        List<Matrix> sets = clouds.stream()
                .limit(corpus.training().size())
                .map(cloud -> cloud.byAxis().transposed())
                .toList();
        Normalizer normalizer = target == Divergence.Kind.GROMOV_WASSERSTEIN
                ? Normalizer.byRadius(sets)
                : Normalizer.byBoundingBox(sets);
        double scaledEpsilon = epsilon != null ? epsilon / costUnit(normalizer) : 0.1;
        int size = decoderPoints != null ? decoderPoints : Medians.of(sets, Matrix::rows);
        Map<String, Matrix> fixed = normalizer.toWeights();
        fixed.put(SETTINGS, Matrix.of(new double[] {scaledEpsilon * costUnit(normalizer), size}));
        var loss = new WormholeLoss(
                transformer(),
                clouds.stream().map(cloud -> scaled(cloud, normalizer)).toList(),
                new Divergence(target, scaledEpsilon),
                new WormholeLoss.DecoderSettings(
                        decoderWeight, size, new Divergence(target, decoderEpsilon * scaledEpsilon)),
                execution);
        return new TrainingSetup<>(
                loss, IntStream.range(0, clouds.size()).boxed().toList(), corpus.heldOut(), fixed);
    }

    @Override
    public Map<String, Object> findings() {
        Map<String, Object> findings = NeuralMethod.super.findings();
        findings.put("epsilon", weights.get(SETTINGS).get(0, 0));
        return findings;
    }

    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        Normalizer normalizer = Normalizer.of(trained());
        return Vectors.scaled(
                transformer().encode(trained(), scaled(subsampled(item, execution), normalizer), execution),
                Math.sqrt(costUnit(normalizer)));
    }

    private int decodedSize() {
        if (decoderWeight == 0) {
            throw new Fault(
                    Fault.Code.UNSUPPORTED_OPERATION,
                    "This model was trained with decoderWeight 0, and so has no decoder.");
        }
        return (int) weights.get(SETTINGS).get(0, 1);
    }

    @Override
    public Matrix decode(double[] vector, Execution execution) {
        Normalizer normalizer = Normalizer.of(trained());
        double[] scaled = Vectors.divided(vector, Math.sqrt(costUnit(normalizer)));
        return normalizer.invert(transformer().decode(trained(), scaled, decodedSize(), normalizer.width(), execution));
    }

    @Override
    public Result barycenter(List<CanonicalItem> items, BarycenterOptions barycenterOptions, Execution execution) {
        List<double[]> vectors = execution.map(items.size(), (index, worker) -> prepare(items.get(index), worker));
        Matrix mean = Matrix.of(barycenterOptions.weights()).sparseTimes(Matrix.of(vectors.toArray(double[][]::new)));
        return new Result(Item.of(new PointSet(decode(mean.values(), execution))), null, Convergence.CLOSED_FORM);
    }

    @Override
    public Workload forecastBarycenter(List<CanonicalItem> items, BarycenterOptions barycenterOptions) {
        if (barycenterOptions.size() != null || barycenterOptions.start() != null) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST, "The decoder's size is fixed in training; leave size and start out.");
        }
        return items.stream().map(this::forecastPreparation).reduce(forecastDecoding(), Workload::plus);
    }

    private Workload attentionWorkload(double size) {
        return NetworkWorkloads.denseLayers(size, Math.max(width, hidden), 6.0 * blocks + 3)
                .plus(new Workload(
                        size * size * blocks * (10.0 * heads + 0.1 * width), 40 * size * size * blocks * heads));
    }

    @Override
    public Workload forwardWorkload(CanonicalItem item) {
        double size = Math.min(item.size(), maxPoints);
        return attentionWorkload(size)
                .plus(attentionWorkload(decoderPoints != null ? decoderPoints : size))
                .plus(Sinkhorn.workload(size, size, points.dimension(item)).repeated(trainingParams.batchSize() / 6.0));
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return NetworkWorkloads.inference(
                attentionWorkload(Math.min(item.size(), maxPoints)).plus(points.workload(item)), width);
    }

    @Override
    public Workload forecastDecoding() {
        return NetworkWorkloads.inference(
                attentionWorkload(decodedSize()),
                (double) decodedSize() * Normalizer.of(trained()).width());
    }

    @Override
    public int codeLength() {
        return width;
    }

    @Override
    public double length(CanonicalItem item) {
        return width;
    }

    @Override
    public Space space(CanonicalItem item) {
        if (!weights.isEmpty()) {
            TrainingSpaceCheck.requireDimension(
                    points.dimension(item), Normalizer.of(trained()).width());
        }
        return points.space(item);
    }

    @Override
    public Set<String> unusedParams() {
        return decoderWeight > 0 ? Set.of() : Set.of("decoderEpsilon", "decoderPoints");
    }
}
