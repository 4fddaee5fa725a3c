package io.graphkin.matching.subgraph;

import static java.util.Objects.requireNonNull;

import io.graphkin.chemistry.BareGraphs;
import io.graphkin.chemistry.MolecularStructure;
import io.graphkin.chemistry.Smarts;
import io.graphkin.data.Graph;
import io.graphkin.data.SmartsPattern;
import io.graphkin.data.WorkingMemory;
import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A graph, a molecule or a SMARTS pattern, ready to be sought or to be searched. Thread-safe. */
public final class SubgraphItem {
    private final Graph graph;
    private final BundledGraph links;
    private final PathFingerprint fingerprint;
    /** By node, the charges and mass numbers of a molecule. They are empty if all are 0. */
    private final int[] charges;

    private final int[] isotopes;
    /** Made at the first need, since most items are never the pattern. */
    private volatile @Nullable AsPattern asPattern;

    private record AsPattern(
            SubgraphSearch search, @Nullable SmartsMatcher smarts) {}

    public SubgraphItem(Graph graph, Execution execution) {
        this.graph = graph;
        links = BundledGraph.of(graph, true, execution);
        fingerprint = PathFingerprint.of(graph);
        List<MolecularStructure.Atom> atoms = graph.molecule() == null
                ? List.of()
                : MolecularStructure.of(graph).atoms();
        charges = byNode(atoms, MolecularStructure.Atom::charge);
        isotopes = byNode(atoms, MolecularStructure.Atom::isotope);
    }

    private int[] byNode(List<MolecularStructure.Atom> atoms, ToIntFunction<MolecularStructure.Atom> property) {
        int[] values = new int[0];
        for (MolecularStructure.Atom atom : atoms) {
            if (atom.node() >= 0 && property.applyAsInt(atom) != 0) {
                values = Arrays.copyOf(values, graph.size());
                values[atom.node()] = property.applyAsInt(atom);
            }
        }
        return values;
    }

    PathFingerprint fingerprint() {
        return fingerprint;
    }

    private AsPattern asPattern(SearchBudget budget) {
        AsPattern known = asPattern;
        if (known == null) {
            SmartsPattern pattern = graph.pattern();
            known = new AsPattern(
                    new SubgraphSearch(links, false, budget),
                    pattern == null ? null : new SmartsMatcher(Smarts.parse(pattern.smarts()), false, budget));
            asPattern = known;
        }
        return known;
    }

    /** The graphs must both be directed or both undirected. Between molecules, this one's charges and isotopes must be there. */
    public SearchOutcome findIn(SubgraphItem target, boolean induced, SearchBudget budget) {
        SmartsMatcher smarts = asPattern(budget).smarts;
        if (smarts != null) {
            return findPattern(smarts, target, induced, budget);
        }
        boolean ions = charges.length + isotopes.length > 0 && target.graph.molecule() != null;
        SubgraphSearch.Constraint sameIons = (node, image) ->
                agrees(charges, node, target.charges, image) && agrees(isotopes, node, target.isotopes, image);
        return asPattern(budget)
                .search
                .find(target.links, induced, ions ? sameIons : SubgraphSearch.Constraint.NONE, budget);
    }

    private static boolean agrees(int[] wanted, int node, int[] present, int image) {
        return wanted.length == 0 || wanted[node] == 0 || (present.length > 0 && present[image] == wanted[node]);
    }

    private SearchOutcome findPattern(SmartsMatcher smarts, SubgraphItem target, boolean induced, SearchBudget budget) {
        if (target.graph.molecule() == null && BareGraphs.flaw(target.graph).isPresent()) {
            return SearchOutcome.ABSENT;
        }
        SearchOutcome outcome = smarts.find(target.graph, target.links, induced, budget);
        NodeMatching byAtom = outcome.matching();
        if (byAtom == null) {
            return outcome;
        }
        int[] atoms = requireNonNull(graph.pattern()).atoms();
        return SearchOutcome.found(
                new NodeMatching(Permutations.select(byAtom.targets(), atoms), byAtom.targetCount()));
    }

    /** Without the graph, which its item holds anyway. */
    public long bytes() {
        return 400
                + links.bytes()
                + 4L * (charges.length + isotopes.length)
                + (graph.pattern() == null ? 0 : 1000L * graph.size());
    }

    /** A forecast of making one. */
    public static Workload workload(Graph graph) {
        double degree = 2.0 * graph.edges().count() / graph.size();
        double paths = graph.nodes().labels() == null
                ? 0
                : Math.min(PathFingerprint.MAX_PATHS, graph.size() * Math.pow(1 + degree, 3));
        double atoms = graph.molecule() == null ? 0 : graph.size();
        return BundledGraph.workload(graph)
                .plus(new Workload(1000 + 50 * paths + 800 * atoms, 1000 + graph.bytes()))
                .plus(WorkingMemory.of(60 * paths + 600 * atoms));
    }
}
