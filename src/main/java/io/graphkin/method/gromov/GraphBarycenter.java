package io.graphkin.method.gromov;

import static io.graphkin.data.Content.Form.DISTANCES;
import static io.graphkin.data.Content.Form.GRAPH;
import static io.graphkin.data.Content.Form.POINTS;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Content;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Digest;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.method.BarycenterMethod;
import io.graphkin.method.ItemField;
import io.graphkin.method.Method;
import io.graphkin.method.Space;
import io.graphkin.method.binding.Domain;
import io.graphkin.method.binding.Param;
import io.graphkin.method.binding.Spec;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.entropic.FixedSupportBarycenter;
import io.graphkin.transport.gromov.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Spec(
        name = "graph-barycenter",
        summary = "Interpolates between signals on one graph by moving their mass along it, not by blending them.",
        description = """
                The items are the same graph, numbered alike, each with a signal as its `masses`. The result is that \
                graph with their entropic barycenter as its masses, where the costs are the `structure` matrix \
                divided by its greatest entry. With a `rho` the transport is unbalanced, and the masses need not sum \
                to 1. `residual` is the relative L1 change of the plans' sums in the last step.""",
        reference = "Simou, Graph Representation Learning with Optimal Transport: Analysis and Applications (2022)",
        inputs = {GRAPH, POINTS, DISTANCES},
        domain = Domain.BINS,
        version = 2)
record GraphBarycenter(
        @Param(doc = StructureParams.STRUCTURE_DOC, orElse = "diffusion")
        Structure structure,

        @Param(doc = StructureParams.DIFFUSION_STEPS_DOC, orElse = "1", min = 1, max = 1000)
        int diffusionSteps,

        @Param(doc = "The weight of the entropy, which blurs the result.", orElse = "0.03", min = 0.004)
        double epsilon,

        @Param(
                doc = "The weight of the penalty for creating or destroying mass. By default mass must be "
                        + "conserved.",
                min = 1e-6)
        @Nullable
        Double rho,

        @Param(
                doc = "The solver stops when `residual`, the relative change in one step, is at most this.",
                orElse = "1e-9",
                min = 1e-14,
                max = 1)
        double tolerance,

        @Param(doc = "The solver gives up after this many steps.", orElse = "10000", min = 1, max = 1e9)
        int maxIterations)
        implements Method<Matrix>, BarycenterMethod {
    private StructureParams relations() {
        return new StructureParams(structure, diffusionSteps);
    }

    /** The costs, in the caller's numbering. */
    @Override
    public Matrix prepare(CanonicalItem item, Execution execution) {
        Matrix costs = relations().of(item, execution).reordered(Permutations.inverse(item.order()));
        if (Arrays.stream(costs.values()).anyMatch(cost -> cost < 0)) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM, "The structure has negative entries, which are no costs.", "/input");
        }
        Vectors.scale(costs.values(), 1 / Math.max(Vectors.maxAbs(costs.values()), Double.MIN_NORMAL));
        return costs;
    }

    @Override
    public Result barycenter(List<CanonicalItem> items, BarycenterOptions barycenterOptions, Execution execution) {
        List<double[]> signals =
                items.stream().map(item -> item.inCallerOrder(item.masses())).toList();
        FixedSupportBarycenter.Result result = new FixedSupportBarycenter(
                        epsilon, rho != null ? rho : Double.POSITIVE_INFINITY, tolerance, maxIterations)
                .solve(prepare(items.get(0), execution), signals, barycenterOptions.weights(), execution);
        return new Result(
                new Item(items.get(0).contentInCallerOrder(), result.masses(), null, null, null),
                null,
                result.convergence());
    }

    @Override
    public Workload forecastBarycenter(List<CanonicalItem> items, BarycenterOptions barycenterOptions) {
        if (barycenterOptions.size() != null || barycenterOptions.start() != null) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    "This barycenter lies on the items' own nodes; leave size and start out.",
                    barycenterOptions.size() != null ? "/size" : "/start");
        }
        double n = items.get(0).size();
        // Mass spreads slowly over a graph, whose costs are nearly equal between all nodes that are not close.
        double iterations = items.get(0).content().match(graph -> 1000, points -> 200, given -> 100);
        return forecastPreparation(items.get(0))
                .plus(new Workload(
                        Math.min(maxIterations, iterations) * n * (0.5 * n + 150) * items.size(),
                        32 * n * (n + items.size())));
    }

    /** The hash of the nodes' relations as they were numbered, so that only signals on one graph go together. */
    @Override
    public Space space(CanonicalItem item) {
        Content content = item.contentInCallerOrder();
        var digest = new Digest().add(content.size());
        ContentHash hash = content.match(
                        graph -> addGraph(digest, graph),
                        points -> digest.add(points.coordinates()),
                        given -> digest.add(given.distances()))
                .finish();
        return Space.sharedContent(content.form(), hash);
    }

    /** The edges' hashes are summed, so their order does not matter. */
    private Digest addGraph(Digest digest, Graph graph) {
        Edges edges = graph.edges();
        long arcs = IntStream.range(0, edges.count())
                .mapToLong(edge -> {
                    int source = edges.sources()[edge];
                    int target = edges.targets()[edge];
                    long ends = edges.directed()
                            ? Hashes.pair(source, target)
                            : Hashes.pair(Math.min(source, target), Math.max(source, target));
                    return Hashes.pair(ends, Double.doubleToLongBits(edges.weight(edge)));
                })
                .sum();
        return digest.add(Long.toString(arcs))
                .add(edges.directed())
                .add(structure == Structure.EUCLIDEAN ? graph.nodes().features() : null);
    }

    @Override
    public Workload forecastPreparation(CanonicalItem item) {
        return relations().workload(item);
    }

    @Override
    public Set<ItemField> reads(CanonicalItem item) {
        return relations().reads();
    }

    @Override
    public Set<String> unusedParams() {
        return relations().idleParams();
    }

    @Override
    public long bytes(Matrix prepared) {
        return prepared.bytes();
    }
}
