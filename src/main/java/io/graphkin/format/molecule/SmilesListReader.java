package io.graphkin.format.molecule;

import io.graphkin.data.Item;
import io.graphkin.format.delimited.ColumnNames;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.file.TextDecoder;
import io.graphkin.format.json.Json;
import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a list of SMILES: one molecule per line, with its name after it if it has one. */
public final class SmilesListReader {
    private static final int SAMPLE_LINES = 10;
    /** The extension of CXSMILES follows a space, between bars. */
    private static final Pattern RECORD = Pattern.compile("(\\S++(?:\\s++\\|[^|]*+\\|)?)\\s*+(.*+)", Pattern.DOTALL);

    private static final Pattern EXTENDED = Pattern.compile("(?m)^[^\\s,;]++ \\|[^|\\s]++\\|( |$)");

    private SmilesListReader() {}

    /** Whether the text is a list with CXSMILES in it, whose extensions a table's reader would take for a column. */
    public static boolean hasExtensions(String head, Execution execution) {
        return EXTENDED.matcher(head).find() && SmilesCells.isValid(head.split("\\s", 2)[0], execution);
    }

    /** Whether a file that is named as a list has more columns, or has its names first. */
    public static boolean isTable(Lines lines) {
        List<String> sample = new ArrayList<>();
        for (Lines probe = lines.copy(); sample.size() < SAMPLE_LINES && probe.next('#'); ) {
            sample.add(probe.line());
        }
        if (sample.isEmpty()) {
            return false;
        }
        boolean headed = sample.get(0).matches("(?i)smiles\\s.*");
        return sample.get(0).matches("(?i)smiles[,;\\t].*")
                || hasMoreColumns(sample, headed ? "\\s++" : "\\t")
                || hasNamesFirst(sample, lines.execution());
    }

    private static boolean hasMoreColumns(List<String> sample, String separator) {
        IntSummaryStatistics widths = sample.stream()
                .mapToInt(line -> line.split(separator, -1).length)
                .summaryStatistics();
        return widths.getMin() > 2 && widths.getMin() == widths.getMax();
    }

    private static boolean hasNamesFirst(List<String> sample, Execution execution) {
        long reversed = sample.stream()
                .map(line -> line.split("[\\s,;]++", 3))
                .filter(words -> words.length > 1
                        && !SmilesCells.isValid(words[0], execution)
                        && SmilesCells.isValid(words[1], execution))
                .count();
        return 2 * reversed > sample.size();
    }

    public static void read(Lines lines, ReadContext readContext) {
        boolean namesAreIds = areUnique(lines.copy(), readContext);
        var cells = new SmilesCells(readContext.options());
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
                            cells.parse(parts[0], execution),
                            null,
                            namesAreIds ? name : null,
                            null,
                            Json.metadata(Map.of("name", namesAreIds ? "" : name))));
        }
    }

    private static String[] split(Lines lines) {
        Matcher parts = RECORD.matcher(TextDecoder.normalize(lines.line()));
        if (!parts.matches()) {
            return new String[] {""};
        }
        return parts.group(2).isEmpty() ? new String[] {parts.group(1)} : new String[] {parts.group(1), parts.group(2)};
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
