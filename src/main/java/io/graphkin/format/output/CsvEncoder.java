package io.graphkin.format.output;

import io.graphkin.math.Matrix;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.io.NumberOutput;

/** CSV as in RFC 4180, in UTF-8: a header of column ids, then each row after its id. */
public record CsvEncoder(List<String> rowIds, List<String> columnIds) implements TableEncoder {
    private static final Pattern FORMULA = Pattern.compile("(?s)(?![+-][0-9.]+$)(\\s*[=+\\-@]|[\\t\\r]).*");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

    @Override
    public byte[] head() {
        return columnIds.stream()
                .map(CsvEncoder::cell)
                .collect(Collectors.joining(",", "id,", "\r\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public byte[] rows(Matrix block, int firstRow, byte[] spare) {
        var text = new StringBuilder(20 * block.values().length);
        for (int row = 0; row < block.rows(); row++) {
            text.append(cell(rowIds.get(firstRow + row)));
            for (int column = 0; column < block.columns(); column++) {
                text.append(',').append(NumberOutput.toString(block.get(row, column), true));
            }
            text.append("\r\n");
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** An id that a spreadsheet would run as a formula gets an apostrophe, which marks it as text. */
    private static String cell(String id) {
        String text = FORMULA.matcher(id).matches() ? "'" + id : id;
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
