package io.graphkin.operation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonValue;
import io.graphkin.format.output.CsvCells;
import io.graphkin.format.output.ItemColumns;
import io.graphkin.operation.request.Inputs;
import io.graphkin.support.Execution;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** An answer as rows about items, to be written as CSV. */
public record Spreadsheet(List<String> columns, List<List<Object>> rows, List<String> warnings) {
    /** An answer that is written as {@code json}, unless the caller asks for CSV. The rows are made only then. */
    public record Offer(@JsonValue Object json, long rowCount, Supplier<Spreadsheet> rows) {}

    /** The operation's own cells, and the item that they are about. */
    public record Row(List<?> cells, ItemColumns.Entry item) {}

    public static Spreadsheet of(List<String> leading, List<Row> rows, List<String> warnings, Execution execution) {
        var columns = new ItemColumns();
        for (Row row : rows) {
            execution.checkpoint();
            columns.add(row.item);
        }
        List<String> header = columns.header(leading);
        List<List<Object>> cells = new ArrayList<>();
        for (Row row : rows) {
            execution.checkpoint();
            execution.reserve(100
                    + 60.0 * header.size()
                    + 2.0 * requireNonNullElse(row.item.metadata(), "").length());
            cells.add(columns.row(row.cells, row.item));
        }
        return new Spreadsheet(header, cells, warnings);
    }

    /** One row for each of the inputs, after the cells that {@code cellsOf} gives for its index. */
    public static Spreadsheet of(
            List<String> leading,
            Inputs inputs,
            IntFunction<List<?>> cellsOf,
            List<String> warnings,
            Execution execution) {
        List<String> ids = inputs.ids();
        List<Row> rows = IntStream.range(0, inputs.size())
                .mapToObj(index -> new Row(
                        cellsOf.apply(index),
                        ItemColumns.Entry.of(ids.get(index), inputs.items().get(index))))
                .toList();
        return of(leading, rows, warnings, execution);
    }

    public void writeTo(OutputStream out) throws IOException {
        out.write(CsvCells.row(columns));
        for (List<Object> row : rows) {
            out.write(CsvCells.row(row));
        }
    }
}
