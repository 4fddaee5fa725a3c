package io.graphkin.chemistry;

import io.graphkin.data.Graph;
import io.graphkin.data.Molecule;
import io.graphkin.math.Permutations;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.exception.InvalidSmilesException;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smiles.SmiFlavor;
import org.openscience.cdk.smiles.SmilesGenerator;
import org.openscience.cdk.smiles.SmilesParser;

/** Reads and writes SMILES, with dative bonds and the extensions of CXSMILES. */
public final class Smiles {
    /** Longer than any drug or small protein, and short enough that no ring system takes long. */
    public static final int MAX_LENGTH = 10_000;

    /** The parser would take anything else after a space as a name, and silently return part of the molecule. */
    private static final Pattern WHOLE = Pattern.compile("[!-~]*+([ \\t]++\\|[ -{}~]*+\\|)?");

    /** A new parser searches every jar for two loggers that are not there, which takes longer than parsing. */
    private static final ThreadLocal<SmilesParser> PARSER =
            ThreadLocal.withInitial(() -> new SmilesParser(SilentChemObjectBuilder.getInstance()));

    private Smiles() {}

    /** The graph of the molecule's atoms other than hydrogen, in the order written. It carries the whole molecule. */
    public static Graph parse(String text, Execution execution) {
        execution.checkpoint();
        String smiles = text.strip();
        IAtomContainer molecule = read(smiles);
        Graph bare = MoleculeGraphs.bareGraph(molecule, false);
        return new Graph(bare.nodes(), bare.edges(), new Molecule(smiles, Permutations.identity(bare.size())));
    }

    /** As {@link #parse}, for the largest fragment alone, neutralised. */
    public static Graph parseStandardized(String text, Execution execution) {
        IAtomContainer parent = Standardizer.parentOf(read(text.strip()));
        String smiles = write(parent, new int[parent.getAtomCount()])
                .orElseThrow(() -> invalid(text, "it cannot be standardised"));
        return parse(smiles, execution);
    }

    /** The molecule in its normal spelling, with its rings and aromaticity perceived. */
    static IAtomContainer read(String smiles) {
        if (smiles.length() > MAX_LENGTH) {
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "A SMILES string may have at most " + MAX_LENGTH + " characters; send a graph.");
        } else if (smiles.startsWith("InChI=")) {
            throw invalid(smiles, "it is an InChI, which is not read; convert it to SMILES");
        } else if (!WHOLE.matcher(smiles).matches()) {
            throw invalid(smiles, "it holds a space or a character outside ASCII; a name goes in id");
        }
        try {
            DativeBonds.Split split = DativeBonds.split(smiles);
            IAtomContainer molecule = parse(split.smiles());
            if (hasUnreadExtension(molecule)) {
                throw invalid(smiles, "its CXSMILES extension is malformed");
            }
            split.bonds().forEach(bond -> DativeBonds.add(molecule, bond[0], bond[1]));
            Sanitizer.sanitize(molecule);
            return molecule;
        } catch (InvalidSmilesException e) {
            throw invalid(
                    smiles, reason(String.valueOf(e.getMessage()).replace("could not parse '" + smiles + "'", "")));
        } catch (Fault fault) {
            throw fault;
        } catch (RuntimeException | StackOverflowError e) {
            // The parser fails in these ways on some malformed or very deeply nested strings.
            throw invalid(smiles, "it is malformed or nested too deeply");
        }
    }

    private static IAtomContainer parse(String smiles) throws InvalidSmilesException {
        SmilesParser parser = PARSER.get();
        // RDKit writes these two aromatic elements, which the strict grammar lacks.
        parser.setStrict(!smiles.contains("[te") && !smiles.contains("[si"));
        return parser.parseSmiles(smiles);
    }

    /** The parser keeps an extension that it cannot read as the title. */
    private static boolean hasUnreadExtension(IAtomContainer molecule) {
        return molecule.getTitle() != null && molecule.getTitle().contains("|");
    }

    /**
     * Isomeric SMILES with explicit double bonds; empty if SMILES cannot say it, as for a query bond.
     *
     * @param positions receives each atom's place in the text
     */
    static Optional<String> write(IAtomContainer molecule, int[] positions) {
        List<IBond> dative = DativeBonds.in(molecule);
        List<int[]> ends = dative.stream()
                .map(bond ->
                        new int[] {bond.getBegin().getIndex(), bond.getEnd().getIndex()})
                .toList();
        dative.forEach(molecule::removeBond);
        try {
            String smiles =
                    new SmilesGenerator(SmiFlavor.Isomeric | SmiFlavor.CxEnhancedStereo).create(molecule, positions);
            List<int[]> written = ends.stream()
                    .map(pair -> Permutations.select(positions, pair))
                    .toList();
            return Optional.of(DativeBonds.join(smiles, written)).filter(text -> text.length() <= MAX_LENGTH);
        } catch (CDKException | RuntimeException | StackOverflowError inexpressible) {
            return Optional.empty();
        } finally {
            ends.forEach(pair -> DativeBonds.add(molecule, pair[0], pair[1]));
        }
    }

    /** The first line of the parser's message; the rest repeats the input. */
    private static String reason(String message) {
        String reason = message.lines().findFirst().orElse("").replaceAll("^[, ]+|[:. ]+$", "");
        return reason.isEmpty() ? "it is malformed" : reason;
    }

    private static Fault invalid(String smiles, String reason) {
        return new Fault(Fault.Code.INVALID_ITEM, Fault.quote(smiles) + " is not valid SMILES: " + reason + ".");
    }
}
