package io.graphkin.format.delimited;

import io.graphkin.format.file.ChunkedBytes;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.file.TextDecoder;
import io.graphkin.support.Fault;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an Excel workbook as a table, whose lines are the sheet's rows. A formula gives its saved result. */
public final class WorkbookReader {
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|\\\\.");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)yy|dd|mm|d.m|m.d|h:m");

    private WorkbookReader() {}

    public static boolean recognises(List<SourceFile> parts) {
        return parts.stream().anyMatch(part -> part.name().matches("xl/workbook\\d*\\.xml"));
    }

    /** {@code parts} are the workbook's files, unpacked within the limits on archives. */
    public static DelimitedTable read(SourceFile source, List<SourceFile> parts, ReadContext readContext) {
        boolean styled = parts.stream().anyMatch(part -> part.name().equals("xl/styles.xml"));
        List<Row> rows;
        try (var workbook = new ReadableWorkbook(
                new ByteArrayInputStream(repack(parts, readContext)), new ReadingOptions(styled, true))) {
            rows = chosenRows(workbook.getSheets().toList(), source, readContext);
        } catch (Fault fault) {
            throw fault;
        } catch (IOException | RuntimeException e) {
            // The library reports damage with whichever unchecked exception it meets.
            throw source.fault("The Excel workbook is damaged; open it and save it again, or save the sheet as CSV.");
        }
        return DelimitedTable.ofRows(source.name(), rows, DelimitedTable.Header.UNKNOWN, readContext);
    }

    /** The library trusts an archive's directory, so it gets a new archive of just the bytes that were counted. */
    private static byte[] repack(List<SourceFile> parts, ReadContext readContext) throws IOException {
        var packed = new ChunkedBytes(readContext.execution());
        try (var zip = new ZipOutputStream(packed)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (SourceFile part : parts) {
                // The library copies the archive, and keeps the shared strings and the styles as objects.
                readContext.reserve((part.name().startsWith("xl/worksheets/") ? 2.0 : 8.0) * part.bytes().length);
                zip.putNextEntry(new ZipEntry(part.name()));
                zip.write(part.bytes());
            }
        }
        return packed.takeBytes();
    }

    /** The rows of the sheet that the option names, or else of the first visible sheet with a table. */
    private static List<Row> chosenRows(List<Sheet> sheets, SourceFile source, ReadContext readContext)
            throws IOException {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        int named = readContext.options().chooseField(ReadOption.SHEET, names, List.of());
        if (named >= 0) {
            return rows(sheets.get(named), readContext);
        }
        Sheet chosen = null;
        List<Row> rows = List.of();
        for (Sheet sheet : sheets) {
            boolean hidden = sheet.getVisibility() == SheetVisibility.HIDDEN
                    || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
            List<Row> found = hidden || holdsTable(rows) ? List.of() : rows(sheet, readContext);
            if (holdsTable(found) || (rows.isEmpty() && !found.isEmpty())) {
                chosen = sheet;
                rows = found;
            }
        }
        if (chosen == null) {
            throw source.fault("No visible sheet of the workbook holds any data.");
        }
        String name = chosen.getName();
        readContext.options().recordChoice(ReadOption.SHEET, name);
        readContext.warnIgnored(
                "sheets, which the option sheet can choose,",
                names.stream().filter(other -> !other.equals(name)).toList());
        return rows;
    }

    /** A cover sheet has a single row, or a single column of sentences. */
    private static boolean holdsTable(List<Row> rows) {
        return rows.stream()
                        .filter(row -> row.width() > 1 || !row.cell(0).contains(" "))
                        .limit(2)
                        .count()
                == 2;
    }

    private static List<Row> rows(Sheet sheet, ReadContext readContext) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (var stream = sheet.openStream()) {
            stream.forEach(cells -> {
                readContext.execution().checkpoint();
                readContext.reserve(80 + 8.0 * cells.getCellCount() + 64.0 * cells.getPhysicalCellCount());
                var row = new Row(
                        cells.getRowNum(),
                        cells.stream().map(WorkbookReader::text).toList());
                if (row.width() > 0 && !row.cell(0).startsWith("# ")) {
                    rows.add(row);
                }
            });
        }
        // A table need not start in column A.
        int margin = rows.stream()
                .mapToInt(row ->
                        (int) row.cells().stream().takeWhile(String::isEmpty).count())
                .min()
                .orElse(0);
        rows.replaceAll(row ->
                new Row(row.line(), row.cells().subList(margin, row.cells().size())));
        return rows;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        } else if (cell.getValue() instanceof Boolean flag) {
            return flag ? "TRUE" : "FALSE";
        } else if (cell.getType() == CellType.NUMBER && cell.getValue() != null && isDate(cell)) {
            return cell.asDate().toString();
        }
        return TextDecoder.normalize(Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), "")));
    }

    /** A date is stored as a number of days, and only its format tells. Formats 14 to 22 are the built-in dates and times. */
    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        if (id == null || id == 0) {
            return false;
        }
        return (id >= 14 && id <= 22)
                || (format != null
                        && format.length() < 256
                        && DATE_CODES
                                .matcher(FORMAT_LITERALS.matcher(format).replaceAll(""))
                                .find());
    }
}
