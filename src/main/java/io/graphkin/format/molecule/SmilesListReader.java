package io.graphkin.format.molecule;

import io.graphkin.chemistry.Smiles;
import io.graphkin.data.Item;
import io.graphkin.format.delimited.ColumnNames;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.file.TextDecoder;
import io.graphkin.format.json.Json;
import java.util.Map;

/** Reads a list of SMILES: one molecule per line, with its name after it if it has one. */
public final class SmilesListReader {
    private SmilesListReader() {}

    public static void read(Lines lines, ReadContext readContext) {
        boolean namesAreIds = areUnique(lines.copy(), readContext);
        for (boolean first = true; lines.next('#'); first = false) {
            String[] parts = split(lines);
            if (first && ColumnNames.SMILES.contains(ReadOptions.normalizeName(parts[0]))) {
                continue;
            }
            String name = parts.length > 1 ? parts[1] : "";
            readContext.addRecord(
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
        return TextDecoder.normalize(lines.line()).split("\\s++", 2);
    }

    private static boolean areUnique(Lines lines, ReadContext readContext) {
        var names = new UniqueNames(readContext);
        while (names.areUnique() && lines.next('#')) {
            String[] parts = split(lines);
            if (parts.length > 1) {
                names.add(parts[1]);
            } else {
                // A header of one word does not count as a molecule without a name.
                boolean isHeader = ColumnNames.SMILES.contains(ReadOptions.normalizeName(parts[0]));
                names.add(isHeader ? parts[0] : "");
            }
        }
        return names.areUnique();
    }
}
