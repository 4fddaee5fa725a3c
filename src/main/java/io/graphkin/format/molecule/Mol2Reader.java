package io.graphkin.format.molecule;

import io.graphkin.chemistry.Valences;
import io.graphkin.data.Item;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.TextDecoder;
import io.graphkin.format.json.Json;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.vecmath.Point3d;
import org.openscience.cdk.config.Elements;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.stereo.StereoElementFactory;

/** Reads Tripos MOL2. It has no formal charges, so they follow from the atom types and from the hydrogens that it lists. */
public final class Mol2Reader {
    private static final String SECTION = "@<TRIPOS>";
    private static final String START = SECTION + "MOLECULE";

    /** The words of each line of one molecule's sections, by the section's name. */
    private record Entry(int line, String title, Map<String, List<List<String>>> sections) {
        List<List<String>> section(String name) {
            return sections.getOrDefault(name, List.of());
        }
    }

    private Mol2Reader() {}

    public static boolean recognises(String head) {
        return head.startsWith(START);
    }

    public static void read(Lines lines, ReadContext readContext) {
        var tables = new ConnectionTables(readContext);
        var titles = new UniqueNames(readContext);
        forEachEntry(lines.copy(), readContext, entry -> titles.add(entry.title));
        forEachEntry(
                lines,
                readContext,
                entry -> readContext.addRecord(
                        lines.name(),
                        entry.line,
                        execution -> new Item(
                                tables.toGraph(molecule(entry)),
                                null,
                                titles.areUnique() ? entry.title : null,
                                null,
                                Json.metadata(Map.of("title", entry.title)))));
    }

    private static void forEachEntry(Lines lines, ReadContext readContext, Consumer<Entry> action) {
        Entry entry = null;
        List<List<String>> section = new ArrayList<>();
        while (lines.next('#')) {
            if (lines.line().equals(START)) {
                Optional.ofNullable(entry).ifPresent(action);
                entry = new Entry(
                        lines.number(), lines.nextRaw() ? TextDecoder.normalize(lines.line()) : "", new HashMap<>());
                section = entry.sections.computeIfAbsent("MOLECULE", name -> new ArrayList<>());
            } else if (entry == null) {
                throw lines.unexpected(START);
            } else if (lines.line().startsWith(SECTION)) {
                section = entry.sections.computeIfAbsent(
                        lines.line().substring(SECTION.length()), name -> new ArrayList<>());
            } else {
                readContext.reserve(section.size() > 1000 ? 1500 : 0);
                section.add(lines.words());
            }
        }
        Optional.ofNullable(entry).ifPresent(action);
    }

    private static IAtomContainer molecule(Entry entry) {
        IAtomContainer molecule = SilentChemObjectBuilder.getInstance().newAtomContainer();
        Map<String, IAtom> atoms = new HashMap<>();
        try {
            List<String> counts = entry.section("MOLECULE").get(0);
            boolean bondsMatch = counts.size() < 2
                    || Integer.parseInt(counts.get(1)) == entry.section("BOND").size();
            if (Integer.parseInt(counts.get(0)) != entry.section("ATOM").size() || !bondsMatch) {
                throw Molfile.invalid("its counts do not match the atoms and bonds listed");
            }
            for (List<String> words : entry.section("ATOM")) {
                if (atoms.put(words.get(0), addAtom(words, molecule)) != null) {
                    throw Molfile.invalid("two atoms are numbered " + Fault.quote(words.get(0)));
                }
            }
            entry.section("BOND").forEach(words -> addBond(words, atoms, molecule));
        } catch (IndexOutOfBoundsException | NumberFormatException e) {
            throw Molfile.invalid("a line of its counts, atoms or bonds is incomplete, or lacks a number");
        }
        atoms.values().stream()
                .filter(atom -> atom.getAtomTypeName().equals("LP"))
                .forEach(molecule::removeAtom);
        localiseChains(molecule);
        Valences.complete(molecule);
        if (atoms.values().stream().anyMatch(atom -> atom.getAtomicNumber() == 1)) {
            molecule.atoms().forEach(Mol2Reader::ioniseIfBare);
        }
        molecule.setStereoElements(
                StereoElementFactory.using3DCoordinates(molecule).createAll());
        return molecule;
    }

    private static IAtom addAtom(List<String> words, IAtomContainer molecule) {
        String type = words.get(5);
        Elements element = Elements.ofString(type.replaceFirst("\\..*", ""));
        if (element == Elements.Unknown && !type.matches("LP|Du.*|Any|Hal|Het|Hev")) {
            throw Molfile.invalid(Fault.quote(type) + " is no SYBYL atom type, such as C.3 or N.ar");
        }
        IAtom atom = molecule.newAtom(element.number());
        atom.setAtomTypeName(type);
        atom.setImplicitHydrogenCount(null);
        atom.setFormalCharge(type.equals("N.4") ? 1 : 0);
        atom.setPoint3d(new Point3d(
                Double.parseDouble(words.get(2)), Double.parseDouble(words.get(3)), Double.parseDouble(words.get(4))));
        return atom;
    }

    private static void addBond(List<String> words, Map<String, IAtom> atoms, IAtomContainer molecule) {
        IAtom first = atoms.get(words.get(1));
        IAtom second = atoms.get(words.get(2));
        if (first == null || second == null || first.equals(second) || first.getBond(second) != null) {
            throw Molfile.invalid(
                    "the bond " + Fault.quote(words.get(0)) + " repeats another, or does not join two of its atoms");
        }
        switch (words.get(3).toLowerCase(Locale.ROOT)) {
            case "1", "am" -> molecule.newBond(first, second, IBond.Order.SINGLE);
            case "2" -> molecule.newBond(first, second, IBond.Order.DOUBLE);
            case "3" -> molecule.newBond(first, second, IBond.Order.TRIPLE);
            case "ar" -> molecule.newBond(first, second, IBond.Order.SINGLE).setIsAromatic(true);
            case "du", "un" -> molecule.newBond(first, second, IBond.Order.UNSET);
            case "nc" -> {}
            default -> throw Molfile.invalid("there is no bond of type " + Fault.quote(words.get(3)));
        }
    }

    /** Carboxylates, phosphates and amidinium ions are written with aromatic bonds. One of them becomes double. */
    private static void localiseChains(IAtomContainer molecule) {
        Cycles.markRingAtomsAndBonds(molecule);
        for (IAtom centre : molecule.atoms()) {
            List<IBond> delocalised = molecule.getConnectedBondsList(centre).stream()
                    .filter(bond -> bond.isAromatic() && !bond.isInRing())
                    .toList();
            if (delocalised.size() > 1) {
                delocalised.forEach(bond -> bond.setIsAromatic(false));
                int doubleBonds = Elements.Sulfur.number() == centre.getAtomicNumber() ? 2 : 1;
                delocalised.subList(0, doubleBonds).forEach(bond -> bond.setOrder(IBond.Order.DOUBLE));
            }
        }
        for (IBond bond : molecule.bonds()) {
            bond.setIsAromatic(bond.isAromatic() && bond.isInRing());
            if (bond.isAromatic()) {
                ConnectionTables.markAromatic(bond);
            }
        }
    }

    /** A file that lists any hydrogens lists those on heteroatoms, so one that lacks its hydrogen is an anion. */
    private static void ioniseIfBare(IAtom atom) {
        if (atom.getImplicitHydrogenCount() == 1
                && Set.of("N", "O", "S", "F", "Cl", "Br", "I").contains(String.valueOf(atom.getSymbol()))) {
            atom.setImplicitHydrogenCount(0);
            atom.setFormalCharge(atom.getFormalCharge() - 1);
        }
    }
}
