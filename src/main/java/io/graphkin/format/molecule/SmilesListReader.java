package io.graphkin.format.molecule;

import io.graphkin.data.Item;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.Options;
import io.graphkin.format.file.Reading;
import io.graphkin.format.file.TextDecoder;
import io.graphkin.format.json.Json;
import io.graphkin.format.sheet.Roles;
import java.util.Map;

/** Reads a list of SMILES: one molecule per line, with its name after it if it has one. */
public final class SmilesListReader {
    private SmilesListReader() {}

    public static void read(Lines lines, Reading reading) {
        boolean namesAreIds = areUnique(lines.copy(), reading);
        for (boolean first = true; lines.next('#'); first = false) {
            String[] parts = split(lines);
            if (first && Roles.SMILES.contains(Options.key(parts[0]))) {
                continue;
            }
            String name = parts.length > 1 ? parts[1] : "";
            reading.add(
                    lines.name(),
                    lines.number(),
                    execution -> new Item(
                            Smiles.parse(parts[0], execution),
                            null,
                            namesAreIds ? name : null,
                            null,
                            Json.metadata(Map.of("name", namesAreIds ? "" : name))));
        }
    }

    private static String[] split(Lines lines) {
        return TextDecoder.tidy(lines.line()).split("\\s++", 2);
    }

    private static boolean areUnique(Lines lines, Reading reading) {
        var names = new UniqueNames(reading);
        while (names.hold() && lines.next('#')) {
            String[] parts = split(lines);
            if (parts.length > 1) {
                names.add(parts[1]);
            } else {
                // A header of one word does not count as a molecule without a name.
                boolean isHeader = Roles.SMILES.contains(Options.key(parts[0]));
                names.add(isHeader ? parts[0] : "");
            }
        }
        return names.hold();
    }
}
