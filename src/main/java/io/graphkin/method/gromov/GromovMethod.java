package io.graphkin.method.gromov;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Graph;
import io.graphkin.math.Matrix;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.ItemField;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.Space;
import io.graphkin.method.points.CoordinateRanges;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Costs;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.Metric;
import io.graphkin.transport.MismatchCosts;
import io.graphkin.transport.Plan;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.gromov.GromovProblem;
import io.graphkin.transport.gromov.GromovSolver;
import io.graphkin.transport.gromov.MeasureNetwork;
import io.graphkin.transport.gromov.Structure;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A Gromov-Wasserstein method. It weighs how well a plan preserves the relations inside two items against how similar
 * the matched elements are.
 */
interface GromovMethod extends PairMethod<GromovMethod.PreparedNetwork> {
    String ALPHA_DOC =
            "The weight of the structure in the cost; the features or labels have the weight `1 - " + "alpha`.";
    String OPTIONAL_ALPHA_DOC = ALPHA_DOC + " Below 1 the method is fused, as `fused-gromov-wasserstein` is.";

    /** An item's structure, unless that is too large to store, and its features or labels if it has a use for them. */
    record PreparedNetwork(
            @Nullable MeasureNetwork stored, @Nullable Cloud nodes) {
        MeasureNetwork network() {
            return requireNonNull(stored);
        }
    }

    StructureParams relations();

    double alpha();

    /** Whether masses count as they were sent, and are not scaled to sum to 1. */
    default boolean keepsMasses() {
        return false;
    }

    @Override
    default PreparedNetwork prepare(CanonicalItem item, Execution execution) {
        double[] masses = keepsMasses() ? item.unscaledMasses() : item.masses();
        Matrix relations = relations().of(item, execution);
        execution.checkpoint();
        return new PreparedNetwork(MeasureNetwork.of(relations, masses), nodesOf(item, masses));
    }

    /** The item's features, or its labels if they are fused. */
    default @Nullable Cloud nodesOf(CanonicalItem item, double[] masses) {
        Matrix features = item.features();
        if (features != null) {
            return Cloud.of(features, masses);
        }
        return alpha() < 1
                ? MismatchCosts.cloud(new long[][] {item.graph().nodes().labelHashes()}, masses)
                : null;
    }

    default GromovProblem problem(Prepared<PreparedNetwork> a, Prepared<PreparedNetwork> b, Execution execution) {
        Matrix costs = alpha() == 1 ? null : nodeCosts(a, b).toMatrix(execution);
        return new GromovProblem(a.form().network(), b.form().network(), costs, alpha());
    }

    /** The comparison for a result. Its gradient holds the plan fixed, which is valid at a local optimum. */
    default Comparison report(
            GromovProblem problem,
            GromovSolver.Result result,
            Prepared<PreparedNetwork> a,
            Prepared<PreparedNetwork> b,
            Set<Include> wanted,
            Execution execution) {
        Comparison comparison =
                Comparison.ofCost(result.cost(), 2, result.convergence()).withPlan(wanted, result::plan);
        boolean fused = alpha() < 1 && a.item().features() != null;
        if (!fused && !(relations().areEuclidean(a.item()) && relations().areEuclidean(b.item()))) {
            return comparison;
        }
        return comparison.withGradient(wanted, () -> {
            var gradient = new Gradient(
                    distortionGradient(problem, result.plan(), a, execution),
                    distortionGradient(problem.transposed(), result.plan().transposed(), b, execution));
            return fused ? gradient.add(1 - alpha(), featureCosts(a, b).gradient(result.plan(), execution)) : gradient;
        });
    }

    private Matrix distortionGradient(
            GromovProblem problem, Plan plan, Prepared<PreparedNetwork> first, Execution execution) {
        return relations().areEuclidean(first.item())
                ? problem.distortionGradient(plan, nodes(first), execution)
                : Matrix.zeros(first.item().size(), nodes(first).dimension());
    }

    /** The costs between the items' features or, if they have none, between their labels. */
    static Costs nodeCosts(Prepared<PreparedNetwork> a, Prepared<PreparedNetwork> b) {
        return a.item().features() != null
                ? featureCosts(a, b).problem().costs()
                : new MismatchCosts(nodes(a), nodes(b));
    }

    private static PointCosts featureCosts(Prepared<PreparedNetwork> a, Prepared<PreparedNetwork> b) {
        return new PointCosts(nodes(a), nodes(b), Metric.EUCLIDEAN, 2);
    }

    private static Cloud nodes(Prepared<PreparedNetwork> item) {
        return requireNonNull(item.form().nodes);
    }

    private static int width(CanonicalItem item) {
        Matrix features = item.features();
        return features == null ? 1 : features.columns();
    }

    /** A forecast of the search for a plan. */
    Workload solverWorkload(CanonicalItem a, CanonicalItem b);

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        return relations().workload(item).plus(forecastNodes(item));
    }

    default Workload forecastNodes(CanonicalItem item) {
        return new Workload(0, 8.0 * item.size() * (width(item) + 1));
    }

    @Override
    default Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double entries = (double) a.size() * b.size();
        double squares = Math.pow(Math.max(a.size(), b.size()), 2);
        return solverWorkload(a, b)
                .plus(alpha() < 1 ? new Workload(0.3 * entries * width(a), 16 * entries) : Workload.NONE)
                .plus(
                        wanted.contains(Include.GRADIENT)
                                ? new Workload(squares * (30 + width(a) + width(b)), 24 * squares)
                                : Workload.NONE);
    }

    @Override
    default Set<ItemField> reads(CanonicalItem item) {
        Set<ItemField> fields = relations().reads();
        if (alpha() < 1) {
            fields.add(ItemField.describingNodes(item));
        }
        return fields;
    }

    @Override
    default Space space(CanonicalItem item) {
        if (alpha() == 1) {
            return Space.ANY;
        }
        boolean canFuse = switch (item.content().form()) {
            case GRAPH, POINTS -> true;
            case DISTANCES -> false;
        };
        if (!canFuse) {
            throw new Fault(Fault.Code.UNSUITABLE_ITEM, "Given distances have no features to fuse; set alpha to 1.");
        }
        return item.features() == null ? Space.NO_NODE_FEATURES : Space.features(width(item));
    }

    @Override
    default Optional<String> itemWarning(CanonicalItem item) {
        if (relations().structure() == Structure.SHORTEST_PATH
                && item.content() instanceof Graph graph
                && graph.edges().weights() == null
                && TriangleMeshes.isMesh(graph)) {
            return Optional.of(
                    "Set params.structure to euclidean to compare shapes: shortest-path counts hops, which depend on the meshing and not on the coordinates, and there is a triangle mesh");
        }
        Matrix features = item.features();
        return features != null && (alpha() < 1 || relations().areEuclidean(item))
                ? CoordinateRanges.of(features).scaleWarning(CoordinateRanges.MAX_RATIO_FOR_SQUARES)
                : Optional.empty();
    }

    @Override
    default Set<String> unusedParams() {
        return relations().idleParams();
    }

    @Override
    default long bytes(PreparedNetwork prepared) {
        return (prepared.stored == null ? 0 : prepared.stored.bytes())
                + (prepared.nodes == null ? 0 : prepared.nodes.bytes());
    }
}
