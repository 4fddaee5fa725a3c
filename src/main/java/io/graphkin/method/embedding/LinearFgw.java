package io.graphkin.method.embedding;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Masses;
import io.graphkin.data.Nodes;
import io.graphkin.data.WorkingMemory;
import io.graphkin.embedding.ContinuousWl;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.method.Corpus;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.FittedBarycenter;
import io.graphkin.method.ItemField;
import io.graphkin.method.Space;
import io.graphkin.method.Trainable;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.node.WlPropagation;
import io.graphkin.neural.input.Normalizer;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.linear.AttributedGraph;
import io.graphkin.transport.linear.Linearization;
import io.graphkin.transport.linear.ProximalSolver;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

@Spec(
        name = "linear-fgw",
        summary =
                "A vector for each attributed graph whose distances stand in for fused Gromov-Wasserstein, for one solve per graph.",
        description = """
            Fitting standardises the features, divides them by the root of their width, and finds a barycenter \
            graph. A graph's vector holds its features and its adjacency matrix as a proximal transport plan carries \
            them to that reference, weighted so that a squared distance between vectors is `(1 - alpha)` times that \
            between the features plus `alpha` times that between the adjacency matrices. It is neither an upper nor \
            a lower bound on fused Gromov-Wasserstein. A graph without features gets those that `wl-propagation` \
            starts from.""",
        reference = "Nguyen and Tsuda, On a Linear Fused Gromov-Wasserstein Distance for Graph Structured Data",
        inputs = GRAPH,
        version = 2)
record LinearFgw(
        @Param(
                doc = "The weight of the graph structure in the distance; the node features weigh `1 - alpha`.",
                orElse = "0.5",
                min = 0,
                max = 1)
        double alpha,

        @Param(
                doc = "The number of rounds of smoothing over neighbours whose results are appended to the node "
                        + "features; 0 keeps them raw.",
                orElse = "0",
                min = 0,
                max = 20)
        int iterations,

        @Param(
                doc = "The inverse step size of the proximal solver that finds each transport plan.",
                orElse = "0.1",
                min = 1e-6)
        double eta,

        @Param(
                doc = "The number of steps that the proximal solver takes for each transport plan.",
                orElse = "10",
                min = 1,
                max = 10_000)
        int steps,

        @Param(
                doc =
                        "Whether the reference's masses weight the vector, which keeps distances near fused Gromov-Wasserstein. The paper's vectors are not weighted, so there the structure counts more.",
                orElse = "true")
        boolean weighted,

        @Param(doc = "Whether fitting standardises the features. The paper leaves them as they are.", orElse = "true")
        boolean standardize,

        ReferenceParams reference,
        Weights weights)
        implements EmbeddingMethod, Trainable, FittedBarycenter {
    LinearFgw {
        if (!weights.isEmpty()) {
            Matrix features = weights.get("features");
            Weights.require(weights.get("scaling").hasShape(2, features.columns())
                    && (alpha == 0 || weights.get("structure").hasShape(features.rows(), features.rows())));
        }
    }

    private Linearization linearization() {
        return new Linearization(new ProximalSolver(alpha, eta, steps));
    }

    private double width(CanonicalItem item) {
        return new WlPropagation(iterations).width(item);
    }

    /** The features are {@code [X, S X, S^2 X, ...]}, where S is the symmetrically normalised {@code A + I}. */
    private Matrix features(CanonicalItem item, Execution execution) {
        Graph graph = item.graph().undirected();
        Matrix given = item.features();
        return ContinuousWl.smoothedFeatures(
                graph, given != null ? given : ContinuousWl.defaultFeatures(graph, execution), iterations, execution);
    }

    private AttributedGraph scaled(CanonicalItem item, Normalizer scaling, Execution execution) {
        return new AttributedGraph(
                scaling.apply(features(item, execution)),
                item.graph().undirected().adjacencyMatrix(),
                item.masses());
    }

    private Normalizer scaling() {
        return Normalizer.of(weights.get("scaling"));
    }

    @Override
    public Weights fit(Corpus corpus, Execution execution) {
        List<CanonicalItem> items = corpus.items();
        List<Matrix> features = execution.map(items.size(), (index, worker) -> features(items.get(index), worker));
        int width = features.get(0).columns();
        Normalizer scaling = standardize
                ? Normalizer.byStandardDeviation(features, execution)
                : new Normalizer(new double[width], Vectors.filled(width, 1));
        AttributedGraph barycenter =
                reference.fit(linearization(), items, (item, worker) -> scaled(item, scaling, worker), execution);
        Map<String, Matrix> found =
                new HashMap<>(Map.of("scaling", scaling.toMatrix(), "features", barycenter.features()));
        found.computeIfAbsent("structure", name -> barycenter.structure());
        return Weights.of(found);
    }

    @Override
    public Workload forecastFit(List<CanonicalItem> items) {
        double width = width(items.get(0));
        return reference
                .fitting(items, width, steps)
                .plus(new Workload(
                        0,
                        16
                                * width
                                * items.stream()
                                        .mapToDouble(CanonicalItem::size)
                                        .sum()));
    }

    /** Edges weigh what the barycenter's adjacency holds; those below a hundredth of the heaviest are left out. */
    @Override
    public Content average() {
        Matrix features = scaling().invert(weights.get("features"));
        int k = features.rows();
        double[] structure =
                alpha == 0 ? new double[0] : weights.get("structure").values();
        double minWeight = Vectors.maxAbs(structure) / 100;
        int[] kept = IntStream.range(0, structure.length)
                .filter(flat -> flat / k <= flat % k && Math.abs(structure[flat]) > minWeight)
                .toArray();
        return new Graph(
                new Nodes(k, null, features, null),
                new Edges(
                        false,
                        Arrays.stream(kept).map(flat -> flat / k).toArray(),
                        Arrays.stream(kept).map(flat -> flat % k).toArray(),
                        null,
                        Permutations.select(structure, kept)));
    }

    @Override
    public double[] prepare(CanonicalItem item, Execution execution) {
        Matrix features = weights.get("features");
        var barycenter = new AttributedGraph(
                features, alpha == 0 ? null : weights.get("structure"), Masses.normalized(null, features.rows()));
        return linearization().embed(scaled(item, scaling(), execution), barycenter, weighted, execution);
    }

    @Override
    public double length(CanonicalItem item) {
        double k = weights.get("features").rows();
        return k * width(item) + (alpha == 0 ? 0 : k * (k + 1) / 2);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        Workload solve =
                Linearization.workload(item.size(), weights.get("features").rows(), width(item), steps);
        // Scratch space is gone once the vector is made, so it counts only where it is large.
        Workload smoothing = new WlPropagation(iterations).forecastPreparation(item);
        return new Workload(solve.nanos() + smoothing.nanos(), 8 * length(item))
                .plus(WorkingMemory.of(solve.bytes() + 2 * smoothing.bytes()));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return EnumSet.of(ItemField.MASSES, ItemField.EDGES, ItemField.EDGE_WEIGHTS, ItemField.describingNodes(item));
    }

    @Override
    public Space space(CanonicalItem item) {
        ReferenceParams.requireWidth(weights, width(item));
        return ItemField.featureSpace(item);
    }
}
