package io.graphkin.format.molecule;

import io.graphkin.chemistry.DativeBonds;
import io.graphkin.chemistry.Valences;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.StringReader;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.io.IChemObjectReader;
import org.openscience.cdk.io.ISimpleChemObjectReader;
import org.openscience.cdk.io.MDLV2000Reader;
import org.openscience.cdk.io.MDLV3000Reader;
import org.openscience.cdk.silent.SilentChemObjectBuilder;

/**
 * Reads one connection table, V2000 or V3000, through CDK. CDK turns a table with any query feature into a pattern, and
 * an alias into an unknown atom, so those are taken out of the text first and their meaning is applied afterwards.
 */
final class Molfile {
    private static final Pattern V3000_COUNTS = Pattern.compile("COUNTS +(\\d+) +(\\d+)");
    private static final Pattern V3000_BOND = Pattern.compile("(M  V30 ++\\d++ ++)(\\d{1,2})( .*+)");
    private static final Pattern V3000_QUERY = Pattern.compile(" (HCOUNT|SUBST|UNSAT|RBCNT|TOPO)=\\S++");
    private static final Pattern V3000_ATOM_LIST = Pattern.compile("(?<= )\"?(NOT ?)?\\[[A-Za-z, ]++]\"?");
    private static final Pattern HUGE_INDEX = Pattern.compile("V30\\s++(COUNTS\\s++(\\S++\\s++)?)?\\S?\\p{Nd}{6}");
    private static final Pattern V2000_ATOM = Pattern.compile("[ \\d.-]{30} [A-Za-z*].*+");
    private static final Pattern V2000_BOND = Pattern.compile("[ \\d]{8}\\d.*+");
    private static final Pattern V2000_QUERY = Pattern.compile("M  (ALS|SUB|UNS|RBC).*+");
    private static final Pattern V2000_ALIAS = Pattern.compile("A  [ \\d]{3}");

    private static final int AROMATIC = 4;
    private static final int DATIVE = 9;
    private static final int HYDROGEN_BOND = 10;

    static {
        // CDK would print each problem, with the caller's text in it, to standard error. It throws them too.
        System.getProperties().putIfAbsent("cdk.logging.level", "fatal");
    }

    private final StringJoiner plain = new StringJoiner("\n", "\n\n\n", "\n");
    private final IntArrayList bondTypes = new IntArrayList();
    private final Consumer<String> warnings;

    private Molfile(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** {@code table} runs from the counts line to the line {@code M END}. */
    static IAtomContainer read(List<String> table, Consumer<String> warnings) {
        if (table.isEmpty() || !table.get(table.size() - 1).startsWith("M  END")) {
            throw invalid("it ends too early, or has no 'M  END' line");
        }
        var molfile = new Molfile(warnings);
        String text = String.join("\n", table).replace("-\nM  V30 ", "");
        try {
            Matcher counts = V3000_COUNTS.matcher(text);
            IAtomContainer molecule =
                    counts.find() ? molfile.readV3000(text, counts.group(1)) : molfile.readV2000(table);
            molfile.applyBondTypes(molecule);
            return molecule;
        } catch (CDKException | IOException e) {
            throw invalid(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        } catch (RuntimeException e) {
            // The readers fail in many ways on a damaged table.
            throw invalid("its connection table is damaged");
        }
    }

    private IAtomContainer readV2000(List<String> table) throws CDKException, IOException {
        // Few programs set the chiral flag, without which CDK would take every compound for a racemate.
        plain.add(withColumns(table.get(0), 12, "  1"));
        int listed = (int) table.stream()
                .skip(1)
                .takeWhile(line -> line.matches("[ \\d.-]{9}.*"))
                .count();
        for (String line : table.subList(1, 1 + listed)) {
            if (V2000_ATOM.matcher(line).matches()) {
                plain.add(withColumns(line, 42, "  0"));
            } else if (V2000_BOND.matcher(line).matches()) {
                String type = plainBondType(line.substring(6, 9).strip());
                plain.add(withColumns(withColumns(line, 6, "  " + type), 15, "  0"));
            } else {
                plain.add(line);
            }
        }
        for (Iterator<String> rest = table.listIterator(1 + listed); rest.hasNext(); ) {
            String line = rest.next();
            if (V2000_ALIAS.matcher(line).matches()) {
                rest.next();
                warnings.accept(
                        "Atom aliases were ignored, and the atoms keep their elements. If one stands for a group, such as OMe, expand it first.");
            } else if (!V2000_QUERY.matcher(line).matches()) {
                plain.add(line);
            }
        }
        IAtomContainer molecule =
                readWith(new MDLV2000Reader(new StringReader(plain.toString()), IChemObjectReader.Mode.RELAXED));
        requireCounts(listed == molecule.getAtomCount() + molecule.getBondCount());
        return molecule;
    }

    private static String withColumns(String line, int start, String text) {
        int end = start + text.length();
        return line.length() < end ? line : line.substring(0, start) + text + line.substring(end);
    }

    private IAtomContainer readV3000(String text, String atomCount) throws CDKException, IOException {
        if (HUGE_INDEX.matcher(text).find()) {
            // The reader would allocate an array as long as the number.
            throw new CDKException("it counts or numbers its atoms or bonds beyond 99,999");
        }
        boolean inBonds = false;
        for (String given : text.lines().toList()) {
            inBonds = given.contains("BEGIN BOND") || (inBonds && !given.contains("END BOND"));
            String line = V3000_ATOM_LIST
                    .matcher(V3000_QUERY.matcher(given).replaceAll(""))
                    .replaceAll("*");
            Matcher bond = V3000_BOND.matcher(line);
            if (inBonds && bond.matches()) {
                line = bond.group(1) + plainBondType(bond.group(2)) + bond.group(3);
            }
            plain.add(line.replaceFirst("(COUNTS( ++\\d++){4}) ++0", "$1 1"));
        }
        IAtomContainer molecule =
                readWith(new MDLV3000Reader(new StringReader(plain.toString()), IChemObjectReader.Mode.RELAXED));
        requireCounts(atomCount.equals(String.valueOf(molecule.getAtomCount())));
        return molecule;
    }

    /** Notes a bond's type, and gives the one that CDK is to read. */
    private String plainBondType(String text) throws CDKException {
        int type = Integer.parseInt(text);
        if (type < 1 || type > HYDROGEN_BOND) {
            throw new CDKException("there is no bond of type " + type);
        }
        bondTypes.add(type);
        return String.valueOf(type < AROMATIC ? type : 1);
    }

    private IAtomContainer readWith(ISimpleChemObjectReader reader) throws CDKException, IOException {
        try (reader) {
            IAtomContainer molecule =
                    reader.read(SilentChemObjectBuilder.getInstance().newAtomContainer());
            requireCounts(bondTypes.size() == molecule.getBondCount());
            for (IBond bond : molecule.bonds()) {
                if (bond.getAtomCount() != 2
                        || !molecule.contains(bond.getBegin())
                        || !molecule.contains(bond.getEnd())) {
                    throw new CDKException("a bond names an atom that is not there");
                }
            }
            return molecule;
        }
    }

    private static void requireCounts(boolean match) throws CDKException {
        if (!match) {
            throw new CDKException("its counts do not match the atoms and bonds listed");
        }
    }

    private void applyBondTypes(IAtomContainer molecule) {
        boolean changed = false;
        for (int index = bondTypes.size() - 1; index >= 0; index--) {
            int type = bondTypes.getInt(index);
            if (type < AROMATIC) {
                continue;
            }
            changed = true;
            IBond bond = molecule.getBond(index);
            bond.atoms().forEach(atom -> atom.setImplicitHydrogenCount(null));
            switch (type) {
                case AROMATIC -> ConnectionTables.markAromatic(bond);
                case DATIVE -> DativeBonds.mark(bond);
                case HYDROGEN_BOND -> molecule.removeBond(bond);
                default -> {
                    bond.setOrder(IBond.Order.UNSET);
                    warnings.accept("Query bonds were labelled ~, and their molecules are kept as graphs alone.");
                }
            }
        }
        if (changed) {
            Valences.complete(molecule);
        }
    }

    static Fault invalid(String reason) {
        return new Fault(Fault.Code.INVALID_FILE, "The molecule that starts here cannot be read: " + reason + ".");
    }
}
