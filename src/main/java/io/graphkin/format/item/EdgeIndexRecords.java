package io.graphkin.format.item;

import io.graphkin.data.Item;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.graph.GraphArrays;
import io.graphkin.format.json.Json;
import io.graphkin.format.json.JsonInput;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads JSON records with an {@code edge_index}, as Hugging Face keeps graphs: in a list, or one to a line. */
public final class EdgeIndexRecords {
    private final JsonParser parser;
    private final Lines file;
    private final ReadContext readContext;

    private EdgeIndexRecords(JsonParser parser, Lines file, ReadContext readContext) {
        this.parser = parser;
        this.file = file;
        this.readContext = readContext;
    }

    public static void read(Lines file, ReadContext readContext) {
        try (JsonParser parser = JsonFileReader.LENIENT.createParser(file.text())) {
            var reader = new EdgeIndexRecords(parser, file, readContext);
            try {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    if (token == JsonToken.START_OBJECT) {
                        reader.readRecord();
                    } else if (token.isScalarValue()) {
                        throw file.fault(
                                parser.currentTokenLocation().getLineNr(), "Expected an object with an edge_index.");
                    }
                }
            } catch (JacksonException e) {
                throw file.fault(parser.currentLocation().getLineNr(), "Not valid JSON: " + JsonInput.reason(e));
            }
        }
    }

    private void readRecord() {
        int line = parser.currentTokenLocation().getLineNr();
        Map<String, Optional<Matrix>> arrays = new LinkedHashMap<>();
        Map<String, String> texts = new LinkedHashMap<>();
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            readContext.reserve(300);
            JsonToken token = parser.nextToken();
            if (token == JsonToken.VALUE_STRING) {
                texts.put(name, parser.getString());
            } else if (token != JsonToken.VALUE_NULL) {
                arrays.put(name, readArray());
            }
        }
        readContext.runSkippable(file.name(), line, () -> {
            Item graph = GraphArrays.toItem(List.copyOf(arrays.keySet()), name -> numbers(name, arrays), readContext);
            Object target = graph.target() != null ? graph.target() : texts.getOrDefault("y", texts.get("label"));
            var item = new Item(graph.content(), null, null, target, Json.metadata(texts));
            readContext.addRecord(file.name(), line, execution -> item);
        });
    }

    private static Matrix numbers(String name, Map<String, Optional<Matrix>> arrays) {
        boolean mayBeMissing = name.equals("y");
        return arrays.getOrDefault(name, Optional.empty())
                .filter(matrix -> Arrays.stream(matrix.values())
                        .allMatch(value -> InputNumbers.isInRange(value) || (mayBeMissing && Double.isNaN(value))))
                .orElseThrow(() -> new Fault(
                        Fault.Code.INVALID_FILE,
                        Fault.quote(name) + " must be a list of numbers, or of equally long lists of them. "
                                + InputNumbers.RANGE_RULE));
    }

    /** The current value as a matrix, in which a flat list is one column; empty if it has another form. */
    private Optional<Matrix> readArray() {
        var values = new DoubleArrayList();
        int depth = 0;
        int rows = 0;
        int width = 0;
        boolean regular = true;
        for (JsonToken token = parser.currentToken(); token != null; token = depth > 0 ? parser.nextToken() : null) {
            readContext.execution().checkpoint();
            if (token.isStructStart()) {
                regular &= ++depth <= 2 && token == JsonToken.START_ARRAY;
            } else if (token.isStructEnd()) {
                if (depth-- == 2) {
                    width = rows++ == 0 ? values.size() : width;
                    regular &= values.size() == (long) rows * width;
                }
            } else {
                readContext.reserve(24);
                regular &= token.isNumeric() || token == JsonToken.VALUE_NULL;
                values.add(token.isNumeric() ? parser.getDoubleValue() : Double.NaN);
            }
        }
        if (!regular || (rows > 0 && values.size() != (long) rows * width)) {
            return Optional.empty();
        }
        return Optional.of(
                rows == 0
                        ? new Matrix(values.size(), 1, values.toDoubleArray())
                        : new Matrix(rows, width, values.toDoubleArray()));
    }
}
