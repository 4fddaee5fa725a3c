package io.graphkin.format.delimited;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.TextDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines into rows, passing over blank rows, comments and Markdown fences. Quotes work as in RFC 4180, with
 * spaces allowed round them. The delimiter may be a space, which stands for any run of white space.
 */
final class RowScanner {
    private static final int MAX_TUPLE_LENGTH = 200;

    private final Lines lines;
    private final char delimiter;
    private final Consumer<Lines> comments;
    private String line = "";
    private int position;

    RowScanner(Lines lines, char delimiter, Consumer<Lines> comments) {
        this.lines = lines;
        this.delimiter = delimiter;
        this.comments = comments;
    }

    /** A spreadsheet's error value, or a column of row numbers headed "#", is no comment. */
    static boolean isComment(String line) {
        return (line.startsWith("#") && !line.matches("(?s)#([,;]|\\t|N/A|[A-Z/0]{3,6}[!?]).*"))
                || line.startsWith("%")
                || line.startsWith("//")
                || line.startsWith("```");
    }

    /** The next row, or null at the end. */
    @Nullable
    Row next() {
        while (lines.next()) {
            if (isComment(lines.line())) {
                comments.accept(lines);
                continue;
            }
            Row row = split();
            if (row.width() > 0) {
                return row;
            }
        }
        return null;
    }

    private Row split() {
        lines.reserveFields();
        int firstLine = lines.number();
        line = delimiter == ' ' ? lines.line() : lines.raw();
        List<String> cells = new ArrayList<>();
        for (position = 0; position <= line.length(); position++) {
            skipSpaces();
            cells.add(TextDecoder.normalize(line.startsWith("\"", position) ? quotedCell(firstLine) : plainCell()));
        }
        return new Row(firstLine, cells);
    }

    private boolean atDelimiter() {
        char next = line.charAt(position);
        return next == delimiter || (delimiter == ' ' && (next == '\t' || next == '\u00A0'));
    }

    private void skipSpaces() {
        while (position < line.length() && (line.charAt(position) == ' ' || (delimiter == ' ' && atDelimiter()))) {
            position++;
        }
    }

    private String plainCell() {
        int start = position;
        if (delimiter == ' ' && line.startsWith("{", position) && line.endsWith("}")) {
            position = line.length();
        } else if (delimiter == ' ' && line.startsWith("(", position)) {
            skipTuple();
        }
        while (position < line.length() && !atDelimiter()) {
            position++;
        }
        return line.substring(start, position);
    }

    /** Moves to the bracket that closes a Python tuple, whose spaces separate no cells. */
    private void skipTuple() {
        int depth = 0;
        for (int end = position; end < Math.min(line.length(), position + MAX_TUPLE_LENGTH); end++) {
            if (line.charAt(end) == '(') {
                depth++;
            } else if (line.charAt(end) == ')' && --depth == 0) {
                position = line.substring(position, end).contains(", ") ? end : position;
                return;
            }
        }
    }

    private String quotedCell(int firstLine) {
        var cell = new StringBuilder();
        position++;
        while (true) {
            int quote = line.indexOf('"', position);
            if (quote < 0) {
                cell.append(line, position, line.length()).append('\n');
                if (!lines.nextRaw()) {
                    throw lines.fault(firstLine, "A quotation mark opens here and is never closed.");
                }
                lines.reserveFields();
                line = lines.raw();
                position = 0;
            } else if (line.startsWith("\"\"", quote)) {
                cell.append(line, position, quote + 1);
                position = quote + 2;
            } else {
                cell.append(line, position, quote);
                position = quote + 1;
                if (!plainCell().isBlank()) {
                    throw lines.fault(
                            firstLine,
                            "Text follows a closing quotation mark; inside quotes, write a quotation mark twice.");
                }
                return cell.toString();
            }
        }
    }
}
