package io.graphkin.format.molecule;

import io.graphkin.chemistry.Smiles;
import io.graphkin.data.Graph;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;

/** Reads the SMILES of a file's records, as its options say. */
final class SmilesCells {
    private final boolean standardize;
    private final String advice;

    SmilesCells(ReadOptions options) {
        standardize = options.flag(ReadOption.STANDARDIZE).orElse(false);
        boolean skips = options.flag(ReadOption.SKIP_BAD).orElse(false);
        advice = skips ? "" : " To leave out such records, set the option skipBad.";
    }

    Graph parse(String text, Execution execution) {
        if (text.isEmpty()) {
            throw new Fault(Fault.Code.INVALID_FILE, "The SMILES is empty." + advice);
        } else if (text.length() > Smiles.MAX_LENGTH) {
            throw new Fault(
                    Fault.Code.INVALID_FILE,
                    "A SMILES string may have at most " + Smiles.MAX_LENGTH + " characters." + advice);
        }
        try {
            return standardize ? Smiles.parseStandardized(text, execution) : Smiles.parse(text, execution);
        } catch (Fault fault) {
            throw fault.code() == Fault.Code.INVALID_ITEM ? new Fault(fault.code(), fault.detail() + advice) : fault;
        }
    }

    static boolean isValid(String text, Execution execution) {
        return size(text, execution) > 0;
    }

    /** The number of heavy atoms; 0 if the text is no SMILES. */
    static int size(String text, Execution execution) {
        try {
            return text.isEmpty() || Character.isDigit(text.charAt(0))
                    ? 0
                    : Smiles.parse(text, execution).size();
        } catch (Fault fault) {
            return 0;
        }
    }
}
