package io.graphkin.format.molecule;

import io.graphkin.data.Item;
import io.graphkin.format.delimited.ColumnNames;
import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.json.Json;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table with a column of SMILES. Other columns become the id, the target and the metadata. */
public final class SmilesTableReader {
    private static final Pattern ID_NAME = Pattern.compile("(.*[ _-])?id|c?id|.*chemblid|.*_?molid|pubchem_[sc]id");

    private static final List<String> USUAL_TARGETS =
            List.of("target", "class", "label", "y", "activity", "pubchem_activity_outcome");

    private SmilesTableReader() {}

    /** The first column in which most values are molecules of more than one atom; -1 if there is none. */
    public static int findColumn(DelimitedTable table, Execution execution) {
        return IntStream.range(0, Math.min(table.names().size(), 50))
                .filter(column -> 2
                                * table.sample(column)
                                        .limit(10)
                                        .filter(cell -> SmilesCells.size(cell, execution) > 1)
                                        .count()
                        > Math.min(10, table.sample().size()))
                .findFirst()
                .orElse(-1);
    }

    public static void read(DelimitedTable table, ReadContext readContext) {
        ReadOptions options = readContext.options();
        List<String> names = table.names();
        int named = options.chooseField(ReadOption.SMILES, names, ColumnNames.SMILES);
        int smiles = named >= 0 ? named : findColumn(table, readContext.execution());
        if (smiles < 0) {
            throw table.fault("No column holds SMILES; name it with the option smiles.");
        }
        options.recordChoice(ReadOption.SMILES, names.get(smiles));
        if (named < 0 && table.hasHeader() && SmilesCells.size(names.get(smiles), readContext.execution()) > 1) {
            readContext.warn(
                    "The first row was taken for the header, although it holds SMILES. If it is data, set the option header to false.");
        }
        List<String> others = IntStream.range(0, names.size())
                .filter(column -> column != smiles && !table.isIndex(column))
                .mapToObj(column -> ReadOptions.normalizeName(names.get(column)))
                .toList();
        List<String> idCandidates = Stream.concat(
                        others.stream()
                                .filter(name -> ID_NAME.matcher(name).matches()
                                        || (!table.hasHeader()
                                                && holdsIds(table, Integer.parseInt(name) - 1, smiles, readContext))),
                        Stream.of("name", "title").filter(others::contains))
                .toList();
        int id = options.chooseField(
                ReadOption.ID,
                names,
                idCandidates.stream()
                        .filter(name -> isUnique(table, name, readContext))
                        .limit(1)
                        .toList());
        if (id < 0 && !idCandidates.isEmpty() && options.get(ReadOption.ID).isEmpty()) {
            readContext.warn("The values of " + Fault.quote(idCandidates.get(0))
                    + " are not all present, distinct and plain, so the ids are row numbers.");
        }
        List<String> targetCandidates = others.stream()
                .filter(name -> !idCandidates.contains(name)
                        && !ColumnNames.ROW_NUMBER.contains(name)
                        && (id < 0 || !name.equals(ReadOptions.normalizeName(names.get(id)))))
                .toList();
        int target = options.chooseField(
                ReadOption.TARGET, names, targetCandidates.size() == 1 ? targetCandidates : USUAL_TARGETS);
        if (target < 0
                && !targetCandidates.isEmpty()
                && options.get(ReadOption.TARGET).isEmpty()) {
            readContext.warn(
                    "No column was taken as the target; name one with the option target. The columns are kept as metadata.");
        }
        boolean numericTarget = target >= 0 && table.isNumeric(target);
        var cells = new SmilesCells(options);
        table.forEachRecord(row -> {
            Map<String, Object> metadata = new LinkedHashMap<>();
            for (int column = 0; column < names.size(); column++) {
                if (column != id && column != target && !table.isIndex(column)) {
                    String name = column == smiles ? "smiles" : names.get(column);
                    metadata.put(
                            metadata.containsKey(name) ? name + " " + (column + 1) : name, table.value(row, column));
                }
            }
            String text = row.cell(smiles);
            String itemId = id < 0 ? null : table.require(row, id);
            Object itemTarget = table.target(row, target, numericTarget);
            return execution ->
                    new Item(cells.parse(text, execution), null, itemId, itemTarget, Json.metadata(metadata));
        });
    }

    /** Without a header, texts are ids, and so are distinct whole numbers ahead of the SMILES, as PubChem lists them. */
    private static boolean holdsIds(DelimitedTable table, int column, int smiles, ReadContext readContext) {
        if (!table.isNumeric(column)) {
            return true;
        }
        ReadOptions options = readContext.options();
        boolean numbered = column == 0
                && smiles > 0
                && options.peek(ReadOption.TARGET).filter("1"::equals).isEmpty()
                && table.sample(column).allMatch(cell -> cell.matches("\\d+"))
                && isUnique(table, "1", readContext);
        if (numbered && options.peek(ReadOption.ID).isEmpty()) {
            readContext.warn(
                    "The whole numbers ahead of the SMILES were taken for ids. If they are targets, set the option target to 1.");
        }
        return numbered;
    }

    private static boolean isUnique(DelimitedTable table, String name, ReadContext readContext) {
        int column =
                table.names().stream().map(ReadOptions::normalizeName).toList().indexOf(name);
        var unique = new UniqueNames(readContext);
        table.scan(row -> unique.add(row.cell(column)));
        return unique.areUnique();
    }
}
