package io.graphkin.format.points;

import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.json.Json;
import io.graphkin.math.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads XYZ files: a chemist's (a count, a comment, then atoms, perhaps in several frames) or a scanner's table. */
public final class XyzReader {
    private XyzReader() {}

    /** Whether the text starts with a count, a comment and an element with three coordinates. */
    public static boolean isChemical(Lines lines) {
        Lines probe = lines.copy();
        if (!probe.next('#') || !probe.line().matches("\\d+") || !probe.nextRaw() || !probe.next()) {
            return false;
        }
        List<String> words = probe.words();
        return words.size() >= 4
                && words.get(0).matches("[A-Za-z]\\w{0,4}|\\d{1,3}")
                && InputNumbers.isNumber(words.get(1).replace(',', '.').replace("*^", "e"));
    }

    public static void read(Lines lines, ReadContext readContext) {
        if (!isChemical(lines)) {
            PointTableReader.read(new DelimitedTable(lines, readContext), 3, readContext);
            return;
        }
        readContext.warn("The atoms were read as points; their elements are in the metadata only.");
        while (lines.next('#')) {
            int firstLine = lines.number();
            int count = lines.count(lines.line(), "atoms");
            String comment = lines.nextRaw() ? lines.line() : "";
            readContext.reserve(100.0 * count);
            Matrix atoms = Matrix.zeros(count, 3);
            List<String> elements = new ArrayList<>();
            for (int atom = 0; atom < count; atom++) {
                lines.require('#', () -> "all " + count + " atoms");
                List<String> words = lines.words(4, "an element and three coordinates");
                elements.add(words.get(0));
                for (int axis = 0; axis < 3; axis++) {
                    atoms.set(atom, axis, lines.number(words.get(axis + 1).replace("*^", "e")));
                }
            }
            Map<String, Object> fields = new TreeMap<>(Map.of("comment", comment, "elements", elements));
            if (comment.startsWith("gdb ")) {
                readQm9Trailer(lines, fields);
            }
            String metadata = Json.metadata(fields);
            readContext.addRecord(
                    lines.name(), firstLine, execution -> new Item(new PointSet(atoms), null, null, null, metadata));
        }
    }

    /** QM9 follows the atoms with a line each of frequencies, SMILES and InChI. It also writes exponents as {@code *^}. */
    private static void readQm9Trailer(Lines lines, Map<String, Object> fields) {
        Lines probe = lines.copy();
        List<String> trailer = new ArrayList<>();
        while (trailer.size() < 3 && probe.next()) {
            trailer.add(probe.line());
        }
        if (trailer.size() == 3 && trailer.get(2).startsWith("InChI=")) {
            fields.put("smiles", trailer.get(1).split("\\s", 2)[0]);
            trailer.forEach(line -> lines.next());
        }
    }
}
