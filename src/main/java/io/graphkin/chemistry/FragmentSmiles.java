package io.graphkin.chemistry;

import io.graphkin.data.Adjacency;
import io.graphkin.data.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes a connected part of a molecule as SMILES. Its atoms keep their aromaticity, so it serves as a pattern too. */
public final class FragmentSmiles {
    private static final Set<String> WITHOUT_BRACKETS = Set.of("B", "C", "N", "O", "P", "S", "F", "Cl", "Br", "I", "*");

    private final MolecularStructure structure;
    private final Adjacency arcs;
    private final Set<Integer> unwritten;

    /** The text of each atom that has been reached, to which its ring bonds are added as they are found. */
    private final Map<Integer, StringBuilder> atomTexts = new HashMap<>();

    private final List<CharSequence> pieces = new ArrayList<>();
    private int rings;

    private FragmentSmiles(MolecularStructure structure, Graph graph, int[] bonds) {
        this.structure = structure;
        arcs = graph.out();
        unwritten = Arrays.stream(bonds).boxed().collect(Collectors.toCollection(HashSet::new));
    }

    /** The fragment of these bonds, starting at one of their atoms. {@code graph} is the structure's own. */
    public static String of(MolecularStructure structure, Graph graph, int start, int[] bonds) {
        var writer = new FragmentSmiles(structure, graph, bonds);
        writer.write(start);
        return String.join("", writer.pieces);
    }

    private void write(int atom) {
        var text = new StringBuilder(atomText(structure.atoms().get(atom)));
        atomTexts.put(atom, text);
        pieces.add(text);
        int lastOpening = -1;
        for (int arc = arcs.start(atom); arc < arcs.end(atom); arc++) {
            int other = arcs.neighbours()[arc];
            if (!unwritten.remove(arcs.edges()[arc])) {
                continue;
            }
            String bond = bondText(structure.bonds().get(arcs.edges()[arc]), atom);
            StringBuilder reached = atomTexts.get(other);
            if (reached != null) {
                rings++;
                String number = rings < 10 ? String.valueOf(rings) : "%" + rings;
                reached.append(number);
                text.append(bond).append(number);
            } else {
                lastOpening = pieces.size();
                pieces.add("(");
                pieces.add(bond);
                write(other);
                pieces.add(")");
            }
        }
        // The last branch is the main chain.
        if (lastOpening >= 0) {
            pieces.set(lastOpening, "");
            pieces.remove(pieces.size() - 1);
        }
    }

    private String bondText(MolecularStructure.Bond bond, int from) {
        boolean betweenAromatic = structure.atoms().get(bond.first()).aromatic()
                && structure.atoms().get(bond.second()).aromatic();
        return switch (bond.type()) {
            case ":" -> "";
            case "-" -> betweenAromatic ? "-" : "";
            case MolecularStructure.DATIVE -> bond.first() == from ? "->" : "<-";
            default -> bond.type();
        };
    }

    private static String atomText(MolecularStructure.Atom atom) {
        String symbol = atom.aromatic() ? atom.symbol().toLowerCase(Locale.ROOT) : atom.symbol();
        boolean showsHydrogen =
                atom.aromatic() && atom.hydrogens() > 0 && !atom.symbol().equals("C");
        if (WITHOUT_BRACKETS.contains(atom.symbol()) && atom.charge() == 0 && atom.isotope() == 0 && !showsHydrogen) {
            return symbol;
        }
        String isotope = atom.isotope() == 0 ? "" : String.valueOf(atom.isotope());
        String charge = repeated(atom.charge() > 0 ? "+" : "-", Math.abs(atom.charge()));
        return "[" + isotope + symbol + repeated("H", atom.hydrogens()) + charge + "]";
    }

    private static String repeated(String sign, int count) {
        return count > 1 ? sign + count : sign.repeat(count);
    }
}
