package io.graphkin.method.neural;

import static io.graphkin.data.Content.Form.GRAPH;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Corpus;
import io.graphkin.method.ItemField;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.Space;
import io.graphkin.method.Weights;
import io.graphkin.method.binding.Domain;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.method.neural.params.TrainingParams;
import io.graphkin.neural.input.Vocabulary;
import io.graphkin.neural.node.Node2coordsNetwork;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.training.LearningCurves;
import io.graphkin.neural.training.TrainingLoop;
import io.graphkin.neural.training.TrainingSetup;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.ProgressTracker;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "node2coords",
        summary =
                "Soft community memberships for the nodes of one graph, which stay comparable when the graph changes.",
        description = """
                The model is fitted on one graph, whose nodes are its training examples. It learns a few patterns, \
                which are histograms on the nodes. A node's vector sums to 1, and holds the weights under which the \
                patterns' barycenter is nearest to the node's neighbourhood. On any other graph the patterns stay \
                fixed, and only the vectors are learnt again. For that, `nodeLabels` must name the nodes uniquely in \
                both graphs; a new name is a new node. The transport costs are diffusion distances, divided by the \
                largest of them.""",
        reference = "Simou, Graph Representation Learning with Optimal Transport: Analysis and Applications (2022)",
        inputs = GRAPH,
        domain = Domain.NODES,
        defaults = {"epochs=300", "batchSize=256", "rate=0.05", "validationShare=0"})
record Node2coords(
        @Param(
                doc = "The number of communities to expect, which is the length of the vectors.",
                orElse = "2",
                min = 1,
                max = 256)
        int patterns,

        @Param(doc = "The radius of a node's neighbourhood, in edges.", orElse = "1", min = 1, max = 100)
        int hops,

        @Param(
                doc = "The number of random-walk steps in the diffusion distance, which is the transport cost.",
                orElse = "1",
                min = 1,
                max = 100)
        int diffusionSteps,

        @Param(
                doc = "The weight of the entropy term in the barycenter; larger values blur it more.",
                orElse = "0.03",
                min = 0.004,
                max = 100)
        double epsilon,

        @Param(
                doc = "The penalty for creating or destroying mass in the unbalanced barycenter.",
                orElse = "0.05",
                min = 1e-3,
                max = 100)
        double rho,

        @Param(
                doc =
                        "The number of Sinkhorn iterations for the barycenter. Each multiplies its error by `(rho / (rho + epsilon))^2`.",
                orElse = "20",
                min = 1,
                max = 1000)
        int scalings,

        TrainingParams trainingParams,
        Weights weights)
        implements NodeEmbedding, NeuralMethod {
    private static final String PATTERNS = "graph.patterns";
    private static final String COORDINATES = "graph.coordinates";
    private static final String NAMES = "graph.names";
    private static final String HASH = "graph.hash";

    Node2coords {
        if (trainingParams.validationShare() > 0) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "Each node learns its own vector, so none can be set aside.",
                    "/validationShare");
        }
        Weights.require(weights.isEmpty()
                || (weights.get(PATTERNS).hasShape(patterns, weights.get(NAMES).values().length)
                        && weights.get(COORDINATES).hasShape(weights.get(NAMES).values().length, patterns)));
    }

    private Node2coordsNetwork network(CanonicalItem item, @Nullable Matrix frozen, Execution execution) {
        var settings = new Node2coordsNetwork.Settings(patterns, hops, diffusionSteps, epsilon, rho, scalings);
        return new Node2coordsNetwork(item.graph(), settings, frozen, execution);
    }

    private static TrainingSetup<Integer> setupFor(Node2coordsNetwork network, CanonicalItem item) {
        return new TrainingSetup<>(
                network, IntStream.range(0, item.size()).boxed().toList(), 0, Map.of());
    }

    @Override
    public TrainingSetup<?> trainingSetup(Corpus corpus, Execution execution) {
        return setupFor(
                network(corpus.items().get(0), null, execution), corpus.items().get(0));
    }

    @Override
    public boolean validates() {
        return false;
    }

    @Override
    public Workload forecastFit(List<CanonicalItem> items) {
        if (items.size() != 1) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "node2coords is fitted on one graph, not " + items.size() + ".",
                    "/input");
        }
        return NeuralMethod.super.forecastFit(items);
    }

    @Override
    public Weights fit(Corpus corpus, Execution execution) {
        CanonicalItem item = corpus.items().get(0);
        Node2coordsNetwork network = network(item, null, execution);
        ParameterStore learnt = ParameterStore.trained(
                TrainingLoop.run(setupFor(network, item), trainingParams.settings(), corpus.progress(), execution));
        return Weights.of(Map.of(
                PATTERNS,
                network.patterns(learnt, execution),
                COORDINATES,
                network.coordinates(learnt, execution),
                NAMES,
                Matrix.of(NodeNames.of(item).keys()),
                HASH,
                Matrix.of(hash(item)),
                LearningCurves.WEIGHT_NAME,
                learnt.matrix(LearningCurves.WEIGHT_NAME)));
    }

    private NodeNames fittedNames() {
        return new NodeNames(weights.get(NAMES).values());
    }

    private static double[] hash(CanonicalItem item) {
        return new double[] {
            Vocabulary.key(item.hash().first()), Vocabulary.key(item.hash().second())
        };
    }

    private boolean isTrainingGraph(CanonicalItem item) {
        return Arrays.equals(hash(item), weights.get(HASH).values());
    }

    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        if (isTrainingGraph(item)) {
            return weights.get(COORDINATES);
        }
        Matrix transferred = fittedNames().transferTo(NodeNames.of(item), weights.get(PATTERNS));
        Node2coordsNetwork network = network(item, transferred, execution);
        return network.coordinates(
                ParameterStore.trained(TrainingLoop.run(
                        setupFor(network, item), trainingParams.settings(), ProgressTracker.NONE, execution)),
                execution);
    }

    @Override
    public Space space(CanonicalItem item) {
        if (!weights.isEmpty() && !isTrainingGraph(item) && !fittedNames().canTransferTo(NodeNames.of(item))) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "It is not the graph that the model was fitted on. To carry the model over, give the nodes of both unique nodeLabels, with some in common.");
        }
        return Space.ANY;
    }

    @Override
    public double width(CanonicalItem item) {
        return patterns;
    }

    @Override
    public Workload forwardWorkload(CanonicalItem item) {
        double n = item.size();
        return new Workload(
                scalings * (100_000 + patterns * n * n * (30 + 0.1 * n)),
                n * (64 * n + 130.0 * scalings * patterns * Math.min(n, trainingParams.batchSize())));
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return weights.isEmpty() || isTrainingGraph(item)
                ? new Workload(0, 8.0 * item.size() * patterns)
                : forecastFit(List.of(item));
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return EnumSet.of(ItemField.EDGES, ItemField.EDGE_WEIGHTS, ItemField.NODE_LABELS);
    }
}
