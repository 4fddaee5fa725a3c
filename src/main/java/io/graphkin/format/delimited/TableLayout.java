package io.graphkin.format.delimited;

import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's header and data begin, judged from its first rows.
 *
 * @param header null if there is none
 * @param firstData the index in the sample of the first row of data
 */
record TableLayout(@Nullable Row header, int firstData, int width) {
    /** A header is looked for this far down. */
    private static final int MAX_HEADER_ROWS = 20;

    static TableLayout of(List<Row> sample, List<String> expectedNames, ReadOptions options) {
        int width = usualWidth(sample);
        Optional<Boolean> stated = options.flag(ReadOption.HEADER);
        if (!stated.orElse(true)) {
            return new TableLayout(null, 0, width);
        }
        List<Row> lowerHalf = sample.subList(sample.size() / 2, sample.size());
        int[] numeric = IntStream.range(0, width)
                .filter(column -> isNumeric(lowerHalf, column))
                .toArray();
        int named = namedHeader(sample, expectedNames, numeric.length > 0);
        if (named >= 0) {
            return withHeader(sample, named, width);
        }
        int first = 0;
        while (first < sample.size() - 1 && isTitle(sample.get(first), width)) {
            first++;
        }
        Row row = sample.get(first);
        boolean namesAboveNumbers =
                numeric.length > 0 && Arrays.stream(numeric).mapToObj(row::cell).noneMatch(DecimalParser::looksNumeric);
        // A data frame's own index has no name, and its columns may have only numbers for names.
        boolean isDataFrame = row.cell(0).isEmpty()
                && sample.size() > first + 1
                && sample.stream()
                        .skip(first + 1L)
                        .noneMatch(next -> next.cell(0).isEmpty());
        return namesAboveNumbers || isDataFrame || stated.isPresent()
                ? withHeader(sample, first, width)
                : new TableLayout(null, first, width);
    }

    private static TableLayout withHeader(List<Row> sample, int header, int width) {
        // PubChem describes the columns of an assay in rows below the header.
        int firstData = header + 1;
        while (sample.get(header).cell(0).equals("PUBCHEM_RESULT_TAG")
                && firstData < sample.size()
                && sample.get(firstData).cell(0).startsWith("RESULT_")) {
            firstData++;
        }
        return new TableLayout(
                sample.get(header),
                firstData,
                Math.max(width, sample.get(header).width()));
    }

    static int usualWidth(List<Row> sample) {
        return sample.stream().collect(Collectors.groupingBy(Row::width, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .orElseThrow()
                .getKey();
    }

    /** Whether most of a column's values are meant as numbers. */
    static boolean isNumeric(List<Row> rows, int column) {
        List<String> cells = rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return !cells.isEmpty()
                && 2 * cells.stream().filter(DecimalParser::looksNumeric).count() >= cells.size();
    }

    /** Of the rows before any data, the one with the most familiar names; -1 if none has any. */
    private static int namedHeader(List<Row> sample, List<String> expectedNames, boolean hasNumbers) {
        int best = -1;
        long bestCount = 0;
        for (int index = 0; index < Math.min(sample.size(), MAX_HEADER_ROWS); index++) {
            List<String> cells = sample.get(index).cells();
            long expected = cells.stream()
                    .map(ReadOptions::normalizeName)
                    .filter(expectedNames::contains)
                    .count();
            boolean hasDecisiveNames = expected > 0
                    || ColumnNames.hasAny(cells, ColumnNames.SMILES)
                    || ColumnNames.hasEdgeEndpoints(cells);
            long count = cells.stream().filter(ColumnNames::isKnown).count() + expected;
            boolean amongNumbers = (hasNumbers || sample.size() == 1)
                    && cells.stream().noneMatch(InputNumbers::isNumber)
                    && count >= (index == 0 ? 1 : 2);
            if ((hasDecisiveNames || amongNumbers)
                    && count > bestCount
                    && sample.get(index).width() >= usualWidth(sample)) {
                best = index;
                bestCount = count;
            } else if (cells.stream().filter(InputNumbers::isNumber).count() * 2 > cells.size()) {
                break;
            }
        }
        return best;
    }

    /** A row of another width that is not mostly numbers, which would make it a broken row of data. */
    static boolean isTitle(Row row, int width) {
        return row.width() != width
                && 2 * row.cells().stream().filter(DecimalParser::looksNumeric).count() < row.width();
    }
}
