package io.graphkin.operation.choice;

import io.graphkin.support.Names;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The rules of the method {@code auto}. The first kind that fits the items decides. docs/choosing.md has the accuracy and
 * the cost on which they rest.
 */
public enum InputKind {
    PATTERN("a SMARTS pattern", ItemSample::hasPattern, Choice.SUBGRAPH, Choice.SUBGRAPH, List.of("subgraph")),
    MOLECULES(
            "molecules",
            ItemSample::areMolecules,
            Choice.MORGAN,
            Choice.MORGAN,
            List.of("morgan", "wl-optimal-assignment", "wl-subtree", "shortest-path")),
    SCANS(
            "meshes or scans",
            ItemSample::areScans,
            Choice.CHAMFER,
            Choice.SLICED,
            List.of("sliced-wasserstein-embedding", "sliced-wasserstein")),
    SMALL_POINT_SETS(
            "sets of up to 2,000 points",
            sample -> sample.arePointsInOneSpace() && sample.largest() <= 2000,
            Choice.WASSERSTEIN,
            Choice.SLICED,
            List.of("sliced-wasserstein-embedding", "sliced-wasserstein", "chamfer")),
    LARGE_POINT_SETS(
            "large point sets",
            ItemSample::arePointsInOneSpace,
            Choice.SLICED,
            Choice.SLICED,
            List.of("sliced-wasserstein-embedding", "sliced-wasserstein")),
    SEPARATE_SPACES(
            "items that share no coordinates",
            sample -> !sample.areGraphs(),
            Choice.GROMOV,
            Choice.GROMOV,
            List.of("gromov-wasserstein")),
    NAMED_NETWORKS(
            "networks whose nodes share names",
            ItemSample::shareNames,
            Choice.EDGE_OVERLAP,
            Choice.EDGE_OVERLAP,
            List.of("edge-overlap", "wl-subtree")),
    ATTRIBUTED_GRAPHS(
            "graphs with node features",
            sample -> sample.haveFeatures() && sample.meanSize() <= 150,
            Choice.FUSED_GROMOV,
            Choice.WWL,
            List.of("wwl", "wl-optimal-assignment", "wl-subtree", "shortest-path", "vertex-histogram")),
    SMALL_GRAPHS(
            "graphs of up to 25 nodes",
            sample -> sample.largest() <= 25,
            Choice.EDIT_DISTANCE,
            Choice.OPTIMAL_ASSIGNMENT,
            List.of("wl-optimal-assignment", "wl-subtree", "shortest-path", "vertex-histogram", "wwl")),
    UNLABELLED_NETWORKS(
            "networks without labels or shared names",
            sample -> !sample.haveLabels() && sample.meanSize() > 150 && sample.largestNodesTimesEdges() <= 1e9,
            Choice.PORTRAIT,
            Choice.PORTRAIT,
            List.of("wl-optimal-assignment", "wl-subtree", "shortest-path")),
    GRAPHS(
            "graphs",
            sample -> true,
            Choice.OPTIMAL_ASSIGNMENT,
            Choice.OPTIMAL_ASSIGNMENT,
            List.of("wl-optimal-assignment", "wl-subtree", "shortest-path", "vertex-histogram"));

    /** A method, with what it does in words that follow its name. */
    enum Choice {
        SUBGRAPH("subgraph", "finds the molecules that contain it"),
        MORGAN("morgan", "gives the Tanimoto similarity of their ECFP4 fingerprints"),
        CHAMFER("chamfer", "measures how far each point lies from the other shape, in their present poses"),
        WASSERSTEIN("wasserstein", "gives the least cost of moving one onto the other"),
        SLICED("sliced-wasserstein", "quickly compares their projections on random lines"),
        GROMOV("gromov-wasserstein", "compares the distances within each"),
        EDGE_OVERLAP("edge-overlap", "gives the share of their edges that they have in common"),
        FUSED_GROMOV("fused-gromov-wasserstein", "matches nodes by both features and structure"),
        WWL("wwl", "compares the features as averaged over each node's neighbourhood"),
        EDIT_DISTANCE("edit-distance", "counts the edits that turn one into the other"),
        PORTRAIT("portrait-divergence", "compares how their shortest paths are distributed"),
        OPTIMAL_ASSIGNMENT("wl-optimal-assignment", "matches nodes whose neighbourhoods are alike");

        final String method;
        final String effect;

        Choice(String method, String effect) {
            this.method = method;
            this.effect = effect;
        }
    }

    /** What the catalogue recommends for one kind of input. */
    public record Recommendation(String input, String description, String pair, String many, List<String> learning) {}

    final String description;
    final Choice forPair;
    final Choice forMany;

    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> forLearning;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Predicate<ItemSample> fits;

    InputKind(
            String description, Predicate<ItemSample> fits, Choice forPair, Choice forMany, List<String> forLearning) {
        this.description = description;
        this.fits = fits;
        this.forPair = forPair;
        this.forMany = forMany;
        this.forLearning = forLearning;
    }

    static InputKind of(ItemSample sample) {
        return Arrays.stream(values())
                .filter(kind -> kind.fits.test(sample))
                .findFirst()
                .orElseThrow();
    }

    public static List<Recommendation> recommendations() {
        return Arrays.stream(values())
                .map(kind -> new Recommendation(
                        Names.of(kind), kind.description, kind.forPair.method, kind.forMany.method, kind.forLearning))
                .toList();
    }
}
