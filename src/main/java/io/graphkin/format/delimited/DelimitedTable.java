package io.graphkin.format.delimited;

import io.graphkin.data.Item;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A delimited table, with its delimiter, header and decimal separator found. Without a header, columns are named 1, 2,
 * 3.
 */
public final class DelimitedTable {
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_CELLS = 50_000;
    private static final int MAX_COMMENT_LENGTH = 4000;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum|summe|average):?");
    private static final List<ReadOption> COLUMN_OPTIONS = List.of(
            ReadOption.SMILES,
            ReadOption.FROM,
            ReadOption.TO,
            ReadOption.FEATURES,
            ReadOption.GROUP,
            ReadOption.TARGET,
            ReadOption.ID,
            ReadOption.MASS,
            ReadOption.WEIGHT);

    /** What a file's own structure says of the first row. */
    public enum Header {
        PRESENT,
        ABSENT,
        UNKNOWN
    }

    private final Lines start;
    private final ReadContext readContext;
    private final char delimiter;
    private final List<String> leadingComments = new ArrayList<>();
    private final List<Row> sample = new ArrayList<>();
    private final TableLayout layout;
    private final List<String> names;
    private final boolean hasHeader;
    private final DecimalParser decimals;

    /** Where the last row starts; 0 until that is needed. */
    private int lastLine;

    /** The rows of a table that did not come as text; null for text, which is split again on each pass. */
    private final @Nullable List<Row> storedRows;

    private @Nullable ColumnTypes types;

    /** Whether a fault in the current row could be skipped. */
    private boolean skippable;

    public DelimitedTable(Lines lines, ReadContext readContext) {
        this(lines, DelimiterDetector.of(lines, readContext.options()), null, Header.UNKNOWN, readContext);
    }

    /** A table whose cells are split already. */
    public static DelimitedTable ofRows(String fileName, List<Row> rows, Header known, ReadContext readContext) {
        return new DelimitedTable(
                new Lines(fileName, "", readContext.execution()),
                ',',
                rows.stream().filter(row -> row.width() > 0).toList(),
                known,
                readContext);
    }

    private DelimitedTable(
            Lines lines, char delimiter, @Nullable List<Row> storedRows, Header known, ReadContext readContext) {
        this.readContext = readContext;
        this.delimiter = delimiter;
        this.storedRows = storedRows;
        ReadOptions options = readContext.options();
        start = lines;
        List<Row> rows = storedRows == null
                ? firstRows(lines.copy(), delimiter, leadingComments)
                : storedRows.subList(0, Math.min(storedRows.size(), SAMPLE_ROWS));
        if (rows.isEmpty()) {
            throw lines.fault(0, "The file holds no data.");
        }
        layout = switch (known) {
            case PRESENT -> new TableLayout(rows.get(0), 1, rows.get(0).cells().size());
            case ABSENT ->
                options.peek(ReadOption.HEADER).isPresent()
                        ? findLayout(rows, lines, readContext)
                        : new TableLayout(null, 0, TableLayout.usualWidth(rows));
            case UNKNOWN -> findLayout(rows, lines, readContext);
        };
        sample.addAll(rows.subList(layout.firstData(), rows.size()));
        Row header = layout.header() != null
                ? layout.header()
                : commentedHeader(leadingComments, delimiter, layout.width(), readContext);
        hasHeader = header != null;
        names = IntStream.range(0, layout.width())
                .mapToObj(column -> header == null ? String.valueOf(column + 1) : header.cell(column))
                .toList();
        options.recordChoice(ReadOption.HEADER, String.valueOf(layout.header() != null));
        int firstLine = layout.header() != null ? layout.header().line() : Integer.MAX_VALUE;
        long titleRows = rows.stream()
                .limit(layout.firstData())
                .filter(row -> row.line() < firstLine)
                .count();
        if (titleRows > 0) {
            readContext.warn(lines.name() + ", line " + rows.get(0).line() + ": " + titleRows
                    + " row(s) above the table were taken for a title and ignored.");
        }
        if (sample.isEmpty()) {
            throw lines.fault(rows.get(rows.size() - 1).line(), "There is a header, but no data below it.");
        }
        decimals = new DecimalParser(delimiter, sample.stream().flatMap(row -> row.cells().stream()), options);
    }

    private static TableLayout findLayout(List<Row> rows, Lines lines, ReadContext readContext) {
        ReadOptions options = readContext.options();
        List<String> expected = COLUMN_OPTIONS.stream()
                .flatMap(option -> options.peek(option).stream())
                .flatMap(value -> Arrays.stream(value.split(",", -1)))
                .map(ReadOptions::normalizeName)
                .filter(name -> !name.isEmpty() && !InputNumbers.isNumber(name))
                .toList();
        if (!options.flag(ReadOption.HEADER).orElse(true)) {
            return TableLayout.of(rows, expected, options);
        }
        Lines first = lines.copy();
        boolean quoted = first.next('#') && first.line().startsWith("\"");
        String place = lines.name() + ", line " + rows.get(0).line() + ": ";
        TableLayout layout = HeaderHabits.find(
                        rows, TableLayout.usualWidth(rows), quoted, warning -> readContext.warn(place + warning))
                .orElseGet(() -> TableLayout.of(rows, expected, options));
        Row header = layout.header();
        if (header != null
                && options.peek(ReadOption.HEADER).isEmpty()
                && header.cells().stream().anyMatch(cell -> cell.contains(".") && InputNumbers.isNumber(cell))) {
            readContext.warn(
                    lines.name() + ", line " + header.line()
                            + ": this row holds decimals, but was taken for the header. If it is data, set the option header to false.");
        }
        return layout;
    }

    private static List<Row> firstRows(Lines lines, char delimiter, List<String> leadingComments) {
        List<Row> rows = new ArrayList<>();
        var scanner = new RowScanner(lines, delimiter, comment -> {
            if (rows.isEmpty() && leadingComments.size() < SAMPLE_ROWS) {
                leadingComments.add(
                        comment.line().substring(0, Math.min(comment.line().length(), MAX_COMMENT_LENGTH)));
            }
        });
        int cells = 0;
        for (Row row = scanner.next();
                row != null;
                row = rows.size() < 3 || (rows.size() < SAMPLE_ROWS && cells < SAMPLE_CELLS) ? scanner.next() : null) {
            rows.add(row);
            cells += row.cells().size();
        }
        return rows;
    }

    /** NumPy and SNAP write the header as the last comment. */
    private static @Nullable Row commentedHeader(
            List<String> comments, char delimiter, int width, ReadContext readContext) {
        String last =
                comments.isEmpty() ? "" : comments.get(comments.size() - 1).replaceAll("^[#%/]+ *|\"", "");
        Row row = new RowScanner(new Lines("", last, readContext.execution()), delimiter, comment -> {}).next();
        return row != null
                        && row.width() == width
                        && 2 * row.cells().stream().filter(ColumnNames::isKnown).count() >= Math.min(width + 1, 4)
                ? row
                : null;
    }

    public Lines file() {
        return start;
    }

    public String fileName() {
        return start.name();
    }

    public boolean hasHeader() {
        return hasHeader;
    }

    public boolean isWhitespaceDelimited() {
        return delimiter == ' ' || delimiter == '\t';
    }

    public List<String> names() {
        return names;
    }

    /** The comments above the table. */
    public String comments() {
        return String.join("\n", leadingComments);
    }

    /** The first rows of data. */
    public List<Row> sample() {
        return sample;
    }

    public Stream<String> sample(int column) {
        return sample.stream().map(row -> row.cell(column));
    }

    public boolean isNumeric(int column) {
        return TableLayout.isNumeric(sample, column);
    }

    /** Whether this is the nameless first column in which a data frame saves its index. */
    public boolean isIndex(int column) {
        return column == 0
                && hasHeader
                && (names.get(0).isEmpty()
                        || ReadOptions.normalizeName(names.get(0)).equals("unnamed: 0"));
    }

    /** Passes each row of data to {@code action}, as a part of some item. A row at fault may be skipped. */
    public void forEachRow(Consumer<Row> action) {
        skippable = true;
        scan(row -> readContext.runSkippable(fileName(), row.line(), () -> action.accept(checked(row))));
    }

    /** Makes each row of data a record. {@code parserOfRow} runs at once, and what it returns may run on any core. */
    public void forEachRecord(Function<Row, Function<Execution, Item>> parserOfRow) {
        skippable = true;
        scan(row -> {
            Function<Execution, Item> parser;
            try {
                parser = parserOfRow.apply(checked(row));
            } catch (Fault fault) {
                parser = execution -> {
                    throw fault;
                };
            }
            readContext.addRecord(fileName(), row.line(), parser);
        });
    }

    /** Passes each row of data on without checking it. */
    public void scan(Consumer<Row> action) {
        if (storedRows != null) {
            for (Row row : storedRows.subList(layout.firstData(), storedRows.size())) {
                readContext.execution().checkpoint();
                action.accept(row);
            }
            return;
        }
        int firstLine = sample.get(0).line();
        var scanner = new RowScanner(start.copy(), delimiter, comment -> {
            String line = comment.line();
            boolean likeData = line.length() > 1 && line.charAt(1) > ' ' && line.indexOf(delimiter) > 0;
            if (likeData
                    && comment.number()
                            > (layout.header() != null ? layout.header().line() : firstLine)) {
                readContext.warn(fileName() + ": lines that start with " + Fault.quote(line.substring(0, 1))
                        + " were taken for comments; put such a value in quotes.");
            }
        });
        for (Row row = scanner.next(); row != null; row = scanner.next()) {
            if (row.line() >= firstLine) {
                action.accept(row);
            }
        }
    }

    /** Throws if a row is wider than the table, or is a spreadsheet's total. */
    public Row checked(Row row) {
        if (row.width() > names.size()) {
            throw start.fault(
                    row.line(),
                    "This row has " + row.width() + " cells, but the table has " + names.size() + " columns.");
        } else if (hasHeader
                && names.size() > 1
                && row.cell(0).length() < 13
                && TOTAL.matcher(row.cell(0)).matches()
                && isLast(row)) {
            throw start.fault(row.line(), "This looks like a row of totals, not of data; remove it" + skipAdvice());
        }
        return row;
    }

    /** A matrix cannot do without a row, so skipping is offered only where rows stand alone. */
    private String skipAdvice() {
        return skippable ? ", or set the option skipBad." : ".";
    }

    /** Whether a column holds 0, 1, 2 or 1, 2, 3 and so on. */
    public boolean countsRows(int column) {
        return sample.size() > 3
                && IntStream.range(0, 2)
                        .anyMatch(first -> IntStream.range(0, sample.size())
                                .allMatch(row -> sample.get(row).cell(column).equals(String.valueOf(first + row))));
    }

    private ColumnTypes types() {
        if (types == null) {
            var found = new ColumnTypes(names.size());
            scan(found::add);
            types = found;
        }
        return types;
    }

    private boolean isLast(Row row) {
        if (lastLine == 0) {
            scan(later -> lastLine = later.line());
        }
        return row.line() == lastLine;
    }

    public String require(Row row, int column) {
        if (row.cell(column).isEmpty()) {
            throw start.fault(row.line(), "The column " + Fault.quote(names.get(column)) + " is empty.");
        }
        return row.cell(column);
    }

    public double number(Row row, int column) {
        String cell = row.cell(column);
        String plain = decimals.withPoint(cell);
        double value = plain == null ? Double.NaN : InputNumbers.parse(plain);
        if (Double.isNaN(value)) {
            throw start.fault(
                    row.line(),
                    "Expected a number in the column " + Fault.quote(names.get(column)) + ", but found "
                            + Fault.quote(cell) + ". "
                            + decimals.advice(cell, sample(column).allMatch(String::isEmpty) ? "." : skipAdvice()));
        }
        return value;
    }

    /** A cell as a number if its whole column is one of numbers, else as text. A missing number is an empty text. */
    public Object value(Row row, int column) {
        String cell = row.cell(column);
        if (!types().holdsNumbers(column)) {
            return cell;
        }
        return ColumnTypes.isMissing(cell) ? "" : numberOrText(cell);
    }

    private Object numberOrText(String cell) {
        String plain = decimals.withPoint(cell);
        return plain != null && InputNumbers.isNumber(plain) ? InputNumbers.numberOrText(plain) : cell;
    }

    /** A target: none if the cell is empty, and strictly a number if the column is one of numbers. */
    public @Nullable Object target(Row row, int column, boolean numeric) {
        if (column < 0 || row.cell(column).isEmpty()) {
            return null;
        }
        if (!numeric || (!types().holdsNumbers(column) && !types().hasPlainNumber(column))) {
            return row.cell(column);
        }
        Object value = numberOrText(row.cell(column));
        return value instanceof String ? (Object) number(row, column) : value;
    }

    /** A fault in the table as a whole, placed at its first row. */
    public Fault fault(String detail) {
        return start.fault(
                layout.header() != null ? layout.header().line() : sample.get(0).line(), detail);
    }

    /** A cell's text, with a decimal point if it is a number with a decimal comma. */
    public String withDecimalPoint(Row row, int column) {
        String cell = row.cell(column);
        // Between commas, a quoted "1,0" is as likely a list of features.
        String plain = delimiter == ';' ? decimals.withPoint(cell) : null;
        return plain != null && InputNumbers.isNumber(plain) ? plain : cell;
    }
}
