package io.graphkin.format.output;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes cells as in RFC 4180, so that a spreadsheet takes none for a formula. */
public final class CsvCells {
    private static final Pattern FORMULA = Pattern.compile("(?s)(?![+-][0-9.]+$)(\\s*[=+\\-@]|[\\t\\r]).*");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

    private CsvCells() {}

    /** A text that would be run as a formula gets an apostrophe, which marks it as text. */
    static String text(String value) {
        String text = FORMULA.matcher(value).matches() ? "'" + value : value;
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** One row in UTF-8, with its line end. Numbers are written as they are, and all else as text. */
    public static byte[] row(List<?> cells) {
        return cells.stream()
                .map(cell -> cell instanceof Number ? cell.toString() : text(cell.toString()))
                .collect(Collectors.joining(",", "", "\r\n"))
                .getBytes(StandardCharsets.UTF_8);
    }
}
