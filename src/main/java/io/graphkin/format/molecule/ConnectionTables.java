package io.graphkin.format.molecule;

import io.graphkin.chemistry.MoleculeGraphs;
import io.graphkin.data.Graph;
import io.graphkin.data.Nodes;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.util.Arrays;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;

/** Turns the molecules that files list atom by atom into graphs. */
final class ConnectionTables {
    private ConnectionTables() {}

    /** Optionally keeps the hydrogens that are listed as atoms, and makes the atoms' positions their features. */
    static Graph toGraph(IAtomContainer molecule, boolean hydrogens, boolean positions) {
        double[][] coordinates = MoleculeGraphs.nodeAtoms(molecule, hydrogens).stream()
                .filter(atom -> positions)
                .map(ConnectionTables::position)
                .toArray(double[][]::new);
        Graph graph = MoleculeGraphs.of(molecule, hydrogens);
        if (!positions) {
            return graph;
        }
        return new Graph(
                new Nodes(graph.size(), graph.nodes().labels(), Matrix.of(coordinates), null),
                graph.edges(),
                graph.molecule());
    }

    private static double[] position(IAtom atom) {
        var inSpace = atom.getPoint3d();
        var inPlane = atom.getPoint2d();
        double[] position = null;
        if (inSpace != null) {
            position = new double[] {inSpace.x, inSpace.y, inSpace.z};
        } else if (inPlane != null) {
            position = new double[] {inPlane.x, inPlane.y, 0};
        }
        if (position == null || !Arrays.stream(position).allMatch(InputNumbers::isInRange)) {
            throw new Fault(Fault.Code.INVALID_ITEM, "Atom " + (atom.getIndex() + 1) + " has no usable position.");
        }
        return position;
    }
}
