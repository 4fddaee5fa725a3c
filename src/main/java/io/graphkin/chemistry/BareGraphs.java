package io.graphkin.chemistry;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.openscience.cdk.config.Elements;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.silent.SilentChemObjectBuilder;

/**
 * Reads a graph that is labelled with elements and bonds as a molecule, which is all that the first release kept of one.
 * Atoms get the hydrogens of their usual valence. A nitrogen with four bonds is taken for a cation, and its terminal
 * oxygen, as in a nitro group, for an anion; all else is neutral.
 */
public final class BareGraphs {
    private static final Map<String, IBond.Order> ORDERS = Map.of(
            "-",
            IBond.Order.SINGLE,
            "=",
            IBond.Order.DOUBLE,
            "#",
            IBond.Order.TRIPLE,
            "$",
            IBond.Order.QUADRUPLE,
            ":",
            IBond.Order.SINGLE,
            "~",
            IBond.Order.UNSET);

    /** Those of the elements that SMILES writes without brackets. */
    private static final Map<String, List<Integer>> VALENCES = Map.of(
            "B",
            List.of(3),
            "C",
            List.of(4),
            "N",
            List.of(3),
            "O",
            List.of(2),
            "P",
            List.of(3, 5),
            "S",
            List.of(2, 4, 6),
            "F",
            List.of(1),
            "Cl",
            List.of(1),
            "Br",
            List.of(1),
            "I",
            List.of(1));

    private static final int MAX_DEGREE = 24;

    private BareGraphs() {}

    /** Why the graph is no molecule, if it is none. */
    public static Optional<String> flaw(Graph graph) {
        Labels elements = graph.nodes().labels();
        Labels bonds = graph.edges().labels();
        if (graph.directed()
                || elements == null
                || (bonds == null && graph.edges().count() > 0)) {
            return Optional.of("it is directed, or lacks nodeLabels or edgeLabels");
        } else if (graph.size() > Smiles.MAX_LENGTH) {
            return Optional.of("it has more than " + Smiles.MAX_LENGTH + " nodes");
        }
        for (int node = 0; node < graph.size(); node++) {
            if (atomicNumber(elements.text(node)) < 0) {
                return Optional.of("the label " + Fault.quote(elements.text(node)) + " is no element");
            } else if (graph.out().degree(node) > MAX_DEGREE || hasLoopOrParallelEdge(graph.out(), node)) {
                return Optional.of("it has a loop, parallel edges, or a node of more than " + MAX_DEGREE + " edges");
            }
        }
        return Stream.ofNullable(bonds)
                .flatMap(labels -> labels.texts().stream())
                .filter(label -> !ORDERS.containsKey(label))
                .findFirst()
                .map(label -> "the label " + Fault.quote(label) + " is none of the bonds - = # $ : ~");
    }

    private static int atomicNumber(String symbol) {
        Elements element = Elements.ofString(symbol);
        if (element != Elements.Unknown && element.symbol().equals(symbol)) {
            return element.number();
        }
        return symbol.equals("*") ? 0 : -1;
    }

    private static boolean hasLoopOrParallelEdge(Adjacency arcs, int node) {
        for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
            for (int earlier = arcs.start(node); earlier < arc; earlier++) {
                if (arcs.neighbours()[earlier] == arcs.neighbours()[arc]) {
                    return true;
                }
            }
            if (arcs.neighbours()[arc] == node) {
                return true;
            }
        }
        return false;
    }

    /** Atom i is node i. The graph must have no {@link #flaw}. */
    static IAtomContainer toMolecule(Graph graph) {
        IAtomContainer molecule = SilentChemObjectBuilder.getInstance().newAtomContainer();
        requireNonNull(graph.nodes().labels()).texts().forEach(symbol -> molecule.newAtom(atomicNumber(symbol), 0));
        Edges edges = graph.edges();
        for (int edge = 0; edge < edges.count(); edge++) {
            String label = requireNonNull(edges.labels()).text(edge);
            IBond bond = molecule.newBond(
                    molecule.getAtom(edges.sources()[edge]),
                    molecule.getAtom(edges.targets()[edge]),
                    ORDERS.get(label));
            if (label.equals(":")) {
                bond.setIsAromatic(true);
                bond.atoms().forEach(atom -> atom.setIsAromatic(true));
            }
        }
        Cycles.markRingAtomsAndBonds(molecule);
        placeDoubleBonds(molecule);
        molecule.atoms().forEach(BareGraphs::fillValence);
        molecule.atoms().forEach(BareGraphs::balanceCation);
        return molecule;
    }

    private static int bondOrders(IAtom atom) {
        int sum = 0;
        for (IBond bond : atom.bonds()) {
            sum += Math.max(1, bond.getOrder().numeric());
        }
        return sum;
    }

    /**
     * Finds a Kekulé structure as a matching of greatest weight. Every aromatic carbon needs a double bond. A nitrogen that
     * is left without one is as in pyrrole, and one with three neighbours takes one only if a carbon needs it to.
     */
    private static void placeDoubleBonds(IAtomContainer molecule) {
        var candidates = new SimpleWeightedGraph<Integer, Integer>(null, null);
        for (IBond bond : molecule.bonds()) {
            double weight = need(bond.getBegin()) + need(bond.getEnd());
            if (bond.isAromatic() && weight > 0) {
                bond.atoms().forEach(atom -> candidates.addVertex(atom.getIndex()));
                candidates.addEdge(bond.getBegin().getIndex(), bond.getEnd().getIndex(), bond.getIndex());
                candidates.setEdgeWeight(bond.getIndex(), weight);
            }
        }
        new KolmogorovWeightedMatching<>(candidates)
                .getMatching()
                .getEdges()
                .forEach(bond -> molecule.getBond(bond).setOrder(IBond.Order.DOUBLE));
    }

    /** How much a double bond at this aromatic atom is worth. */
    private static double need(IAtom atom) {
        int orders = bondOrders(atom);
        return switch (MoleculeGraphs.symbol(atom)) {
            case "C" -> orders < 4 ? 100 : Double.NEGATIVE_INFINITY;
            case "N", "P" -> orders < 3 ? 10 : -20;
            case "O", "S" -> -30;
            default -> Double.NEGATIVE_INFINITY;
        };
    }

    private static void fillValence(IAtom atom) {
        int orders = bondOrders(atom);
        String symbol = MoleculeGraphs.symbol(atom);
        int valence = VALENCES.getOrDefault(symbol, List.of()).stream()
                .filter(usual -> usual >= orders)
                .findFirst()
                .orElse(orders);
        boolean onium = (symbol.equals("N") && orders == 4)
                || (atom.isAromatic() && Set.of("O", "S").contains(symbol) && orders == 3);
        atom.setImplicitHydrogenCount(onium ? 0 : valence - orders);
        atom.setFormalCharge(onium ? 1 : 0);
    }

    private static void balanceCation(IAtom atom) {
        for (IBond bond : atom.bonds()) {
            IAtom other = bond.getOther(atom);
            boolean terminal = other.getBondCount() == 1 && Sanitizer.hydrogens(other) == 1;
            if (Sanitizer.charge(atom) == 1 && terminal && Set.of("O", "N").contains(MoleculeGraphs.symbol(other))) {
                other.setImplicitHydrogenCount(0);
                other.setFormalCharge(-1);
                return;
            }
        }
    }
}
