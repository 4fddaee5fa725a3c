package io.graphkin.format.molecule;

import io.graphkin.data.Graph;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import org.openscience.cdk.exception.InvalidSmilesException;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smiles.SmilesParser;

/** Reads a molecule from a SMILES string. */
public final class Smiles {
    /** Longer than any drug or small protein, and short enough that no ring system takes long. */
    private static final int MAX_LENGTH = 10_000;

    /** A new parser searches every jar for two loggers that are not there, which takes longer than parsing. */
    private static final ThreadLocal<SmilesParser> PARSER = ThreadLocal.withInitial(() -> {
        var parser = new SmilesParser(SilentChemObjectBuilder.getInstance());
        parser.setStrict(true);
        return parser;
    });

    private Smiles() {}

    public static Graph parse(String text, Execution execution) {
        String smiles = text.strip();
        if (smiles.length() > MAX_LENGTH) {
            throw new Fault(
                    Fault.Code.TOO_LARGE,
                    "A SMILES string may have at most " + MAX_LENGTH + " characters; send a graph.");
        } else if (smiles.chars().anyMatch(character -> character <= ' ' || character > '~')) {
            // The parser would take all after a space as a name, and silently return part of the molecule.
            throw invalid(smiles, "it holds a space or a character outside ASCII; a name goes in id");
        }
        execution.checkpoint();

        try {
            return MoleculeConverter.toGraph(PARSER.get().parseSmiles(smiles), false, false);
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

    /** The first line of the parser's message; the rest repeats the input. */
    private static String reason(String message) {
        String reason = message.lines().findFirst().orElse("").replaceAll("^[, ]+|[:. ]+$", "");
        return reason.isEmpty() ? "it is malformed" : reason;
    }

    private static Fault invalid(String smiles, String reason) {
        return new Fault(Fault.Code.INVALID_ITEM, Fault.quote(smiles) + " is not valid SMILES: " + reason + ".");
    }
}
