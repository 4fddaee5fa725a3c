package io.graphkin.format.molecule;

import static java.util.Objects.requireNonNull;

import io.graphkin.chemistry.MoleculeGraphs;
import io.graphkin.data.Graph;
import io.graphkin.data.Nodes;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.List;
import javax.vecmath.Point2d;
import javax.vecmath.Point3d;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;

/** Turns the molecules that a file lists atom by atom into graphs, as its options say. */
final class ConnectionTables {
    private final ReadContext readContext;
    private final boolean hydrogens;
    private final boolean positions;
    private final boolean standardize;

    ConnectionTables(ReadContext readContext) {
        this.readContext = readContext;
        ReadOptions options = readContext.options();
        standardize = options.flag(ReadOption.STANDARDIZE).orElse(false);
        hydrogens = !standardize && options.flag(ReadOption.HYDROGENS).orElse(true);
        options.recordChoice(ReadOption.HYDROGENS, String.valueOf(hydrogens));
        positions = !options.oneOf(ReadOption.FEATURES, List.of("x,y,z", ""))
                .orElse("")
                .isEmpty();
    }

    static void markAromatic(IBond bond) {
        bond.setIsAromatic(true);
        bond.atoms().forEach(atom -> atom.setIsAromatic(true));
    }

    Graph toGraph(IAtomContainer molecule) {
        Graph graph;
        try {
            graph = convert(standardize ? MoleculeGraphs.standardized(molecule) : molecule);
        } catch (Fault fault) {
            throw fault;
        } catch (RuntimeException | StackOverflowError e) {
            // CDK fails in these ways on tables that are no chemistry, such as one with a bond from an atom to itself.
            throw Molfile.invalid("its atoms and bonds make no molecule");
        }
        if (requireNonNull(graph.nodes().labels()).texts().contains("H")) {
            readContext.warn(
                    "Hydrogens listed as atoms were kept. To get the graphs that SMILES give, set the option hydrogens to false.");
        }
        return graph;
    }

    private Graph convert(IAtomContainer molecule) {
        if (!positions) {
            return MoleculeGraphs.of(molecule, hydrogens);
        }
        double[][] coordinates = MoleculeGraphs.nodeAtoms(molecule, hydrogens).stream()
                .map(ConnectionTables::position)
                .toArray(double[][]::new);
        Graph graph = MoleculeGraphs.of(molecule, hydrogens);
        return new Graph(
                new Nodes(graph.size(), graph.nodes().labels(), Matrix.of(coordinates), null),
                graph.edges(),
                graph.molecule());
    }

    private static double[] position(IAtom atom) {
        Point3d inSpace = atom.getPoint3d();
        Point2d inPlane = atom.getPoint2d();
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
