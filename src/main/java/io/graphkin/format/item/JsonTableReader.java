package io.graphkin.format.item;

import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.delimited.Row;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.TextDecoder;
import io.graphkin.format.json.JsonInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads JSON rows, as pandas and NumPy write them, into the table that CSV would give. */
public final class JsonTableReader {
    private final JsonParser parser;
    private final Lines file;
    private final ReadContext readContext;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<Row> rows = new ArrayList<>();

    private JsonTableReader(JsonParser parser, Lines file, ReadContext readContext) {
        this.parser = parser;
        this.file = file;
        this.readContext = readContext;
    }

    public static DelimitedTable read(Lines file, JsonShape shape, ReadContext readContext) {
        try (JsonParser parser = JsonFileReader.LENIENT.createParser(file.text())) {
            var reader = new JsonTableReader(parser, file, readContext);
            try {
                reader.readAll(shape);
            } catch (JacksonException e) {
                throw file.fault(parser.currentLocation().getLineNr(), "Not valid JSON: " + JsonInput.reason(e));
            }
            boolean headed = !reader.columns.isEmpty();
            if (headed) {
                reader.rows.add(0, new Row(1, List.copyOf(reader.columns.keySet())));
            }
            boolean startsWithNames = !reader.rows.isEmpty()
                    && reader.rows.get(0).cells().stream()
                            .anyMatch(cell -> !cell.isEmpty() && !InputNumbers.isNumber(cell));
            DelimitedTable.Header unnamed =
                    startsWithNames ? DelimitedTable.Header.UNKNOWN : DelimitedTable.Header.ABSENT;
            return DelimitedTable.ofRows(
                    file.name(), reader.rows, headed ? DelimitedTable.Header.PRESENT : unnamed, readContext);
        }
    }

    private void readAll(JsonShape shape) {
        parser.nextToken();
        if (shape == JsonShape.COLUMNS) {
            readColumns();
        } else if (shape == JsonShape.SPLIT) {
            readSplit();
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            do {
                readRecord();
            } while (parser.nextToken() != null);
        } else if (shape == JsonShape.RECORDS) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                readRecord();
            }
        } else {
            readLists();
        }
        if (parser.nextToken() != null) {
            throw file.fault(line(), "More follows the end of the table; put all rows into one list.");
        }
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    private Row newRow() {
        readContext.reserve(120);
        readContext.execution().checkpoint();
        var row = new Row(line(), new ArrayList<>());
        rows.add(row);
        return row;
    }

    private int column(String name) {
        return columns.computeIfAbsent(TextDecoder.normalize(name), unused -> {
            readContext.reserve(200);
            return columns.size();
        });
    }

    /** Puts the current value into a cell. */
    private void set(Row row, int column) {
        if (!parser.currentToken().isScalarValue()) {
            throw file.fault(
                    line(),
                    "A cell holds a list or an object. Write several point sets as items, each as {\"points\": [...]}.");
        }
        String text = parser.currentToken() == JsonToken.VALUE_NULL ? "" : TextDecoder.normalize(parser.getString());
        readContext.reserve(56
                + 2.0 * text.length()
                + 8.0 * Math.max(0, column - row.cells().size()));
        while (row.cells().size() <= column) {
            row.cells().add("");
        }
        row.cells().set(column, text);
    }

    private void readLists() {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            Row row = newRow();
            if (parser.currentToken() != JsonToken.START_ARRAY) {
                set(row, 0);
                continue;
            }
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                set(row, row.cells().size());
            }
        }
    }

    /** A list in a record, such as an embedding, becomes the columns name.0, name.1 and so on. */
    private void readRecord() {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw file.fault(line(), "Expected an object, like the rows before.");
        }
        Row row = newRow();
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            if (parser.nextToken() != JsonToken.START_ARRAY) {
                set(row, column(name));
                continue;
            }
            for (int k = 0; parser.nextToken() != JsonToken.END_ARRAY; k++) {
                set(row, column(name + "." + k));
            }
        }
    }

    /** Each column is a list, or an object whose keys name the rows. The keys become a data frame's index. */
    private void readColumns() {
        Map<String, Row> byKey = new HashMap<>();
        int index = column("");
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            int column = column(name);
            boolean keyed = parser.nextToken() == JsonToken.START_OBJECT;
            for (int k = 0; !parser.nextToken().isStructEnd(); k++) {
                String key = keyed ? parser.currentName() : String.valueOf(k);
                Row row = byKey.computeIfAbsent(key, unused -> newRow());
                if (row.cells().size() <= index) {
                    readContext.reserve(120 + 2.0 * key.length());
                    row.cells().add(key);
                }
                if (keyed) {
                    parser.nextToken();
                }
                set(row, column);
            }
        }
    }

    private void readSplit() {
        var header = new Row(1, new ArrayList<>());
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            boolean isList = parser.nextToken() == JsonToken.START_ARRAY;
            if (isList && name.equals("data")) {
                readLists();
            } else if (isList && name.equals("columns")) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    set(header, header.cells().size());
                }
            } else {
                parser.skipChildren();
            }
        }
        header.cells().forEach(this::column);
    }
}
