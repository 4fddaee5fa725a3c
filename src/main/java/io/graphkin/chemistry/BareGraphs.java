package io.graphkin.chemistry;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Edges;
import io.graphkin.data.Graph;
import io.graphkin.data.Labels;
import io.graphkin.support.Fault;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openscience.cdk.config.Elements;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.silent.SilentChemObjectBuilder;

/**
 * Reads a graph that is labelled with elements and bonds as a molecule, which is all that the first release kept of one.
 * {@link Valences} supplies its hydrogens and charges.
 */
public final class BareGraphs {
    private static final Map<String, IBond.Order> ORDERS = Map.ofEntries(
            Map.entry("-", IBond.Order.SINGLE),
            Map.entry("=", IBond.Order.DOUBLE),
            Map.entry("#", IBond.Order.TRIPLE),
            Map.entry("$", IBond.Order.QUADRUPLE),
            Map.entry(":", IBond.Order.SINGLE),
            Map.entry("~", IBond.Order.UNSET));

    /** CDK finds rings by a recursion as deep as the longest chain. */
    private static final int MAX_ATOMS = 2000;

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
        } else if (graph.size() > MAX_ATOMS) {
            return Optional.of("it has more than " + MAX_ATOMS + " nodes");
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
        molecule.atoms().forEach(atom -> atom.setImplicitHydrogenCount(null));
        Valences.complete(molecule);
        return molecule;
    }
}
