package io.graphkin.format.json;

import io.graphkin.format.file.ChunkedBytes;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonWriteFeature;

/**
 * Reads JSON token by token into flat arrays, claiming memory as it goes. Every method starts on the first token of
 * a value and ends on its last, and every fault points at the value that caused it.
 */
public final class JsonInput {
    private static final int VALUES_PER_CLAIM = 4096;

    /** A number, the slack of a growing array, and its final copy. */
    private static final int BYTES_PER_VALUE = 20;

    private static final int BYTES_PER_TEXT = 80;

    private final JsonParser parser;

    /** Null if the text is in memory already. */
    private final @Nullable MeteredInput source;

    private final Execution execution;
    private final Object2IntOpenHashMap<String> labelNumbers = new Object2IntOpenHashMap<>();
    private final List<String> labels = new ArrayList<>();
    private int values;

    private JsonInput(JsonParser parser, @Nullable MeteredInput source, Execution execution) {
        this.source = source;
        this.parser = parser;
        this.execution = execution;
    }

    /** Reads a stream that holds exactly one value. */
    public static <T> T read(InputStream stream, Execution execution, Function<JsonInput, T> reader)
            throws IOException {
        try {
            var source = new MeteredInput(stream, execution);
            return readValue(Json.MAPPER.createParser(source), source, execution, reader);
        } catch (JacksonIOException e) {
            throw e.getCause();
        }
    }

    /** Reads UTF-8 that holds exactly one value. */
    public static <T> T read(byte[] bytes, Execution execution, Function<JsonInput, T> reader) {
        var source = new MeteredInput(new ByteArrayInputStream(bytes), execution);
        return readValue(Json.MAPPER.createParser(source), source, execution, reader);
    }

    /** Reads a text that holds exactly one value. */
    public static <T> T read(String text, Execution execution, Function<JsonInput, T> reader) {
        return readValue(Json.MAPPER.createParser(text), null, execution, reader);
    }

    private static <T> T readValue(
            JsonParser parser, @Nullable MeteredInput source, Execution execution, Function<JsonInput, T> reader) {
        try (parser) {
            try {
                if (parser.nextToken() == null) {
                    throw new Fault(Fault.Code.UNREADABLE, "The body is empty; send a JSON object.");
                }
                T result = reader.apply(new JsonInput(parser, source, execution));
                if (parser.nextToken() != null) {
                    throw new Fault(Fault.Code.UNREADABLE, "More follows the end of the JSON value; send only one.");
                }
                return result;
            } catch (StreamConstraintsException e) {
                throw new Fault(
                        Fault.Code.TOO_LARGE,
                        "The JSON is nested too deeply, or holds too long a name, text or number.");
            } catch (StreamReadException e) {
                var place = parser.currentLocation();
                throw new Fault(
                        Fault.Code.UNREADABLE,
                        "Not valid JSON at line " + place.getLineNr() + ", column " + place.getColumnNr() + ": "
                                + reason(e),
                        parser.streamReadContext().pathAsPointer().toString());
            }
        }
    }

    /** Jackson's message without its references to Jackson. */
    public static String reason(JacksonException e) {
        return String.valueOf(e.getOriginalMessage())
                .replaceAll("(?s) ?(\\((for|start marker) .*\\[Source|: enable `|\\(not recognized as one).*", "");
    }

    public Execution execution() {
        return execution;
    }

    public JsonToken token() {
        return parser.currentToken();
    }

    /** A fault at the current value. */
    public Fault fault(Fault.Code code, String detail) {
        return new Fault(code, detail, pointer());
    }

    public String pointer() {
        return parser.streamReadContext().pathAsPointer().toString();
    }

    /** Builds something from the value just read, and points the faults of building at that value. */
    public <T> T locatingFaults(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (Fault fault) {
            throw fault.under(pointer());
        }
    }

    private Fault expected(String what) {
        String found = switch (token()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "a list";
            case VALUE_STRING -> "the text " + Fault.quote(currentText());
            default -> Fault.quote(currentText());
        };
        return fault(
                Fault.Code.INVALID_REQUEST,
                "Expected " + what + " at " + Fault.quote(pointer()) + ", but found " + found + ".");
    }

    /** Calls {@code reader} with each field's name, on its value. Null values count as left out. */
    public void object(Collection<String> known, Consumer<String> reader) {
        fields(name -> {
            if (!known.contains(name)) {
                throw fault(Fault.Code.INVALID_REQUEST, Names.unknown("field", name, known));
            }
            reader.accept(name);
        });
    }

    /** As {@link #object}, for fields of any name. */
    public void fields(Consumer<String> reader) {
        if (token() != JsonToken.START_OBJECT) {
            throw expected("an object");
        }
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            claimValues(4);
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                reader.accept(name);
            }
        }
    }

    /** Checks that a list starts here; {@link #nextElement} then steps through it. */
    public void startList(String of) {
        if (token() != JsonToken.START_ARRAY) {
            throw expected("a list of " + of);
        }
    }

    public boolean nextElement() {
        return parser.nextToken() != JsonToken.END_ARRAY;
    }

    public <T> List<T> list(String of, Supplier<T> reader) {
        startList(of);
        List<T> elements = new ArrayList<>();
        while (nextElement()) {
            claimValues(1);
            elements.add(reader.get());
        }
        return elements;
    }

    private void claimValues(int added) {
        values += added;
        if (values >= VALUES_PER_CLAIM) {
            execution.reserve((double) values * BYTES_PER_VALUE);
            execution.checkpoint();
            values = 0;
        }
    }

    public String text() {
        if (token() != JsonToken.VALUE_STRING) {
            throw expected("a text");
        }
        String text = currentText();
        claimValues((BYTES_PER_TEXT + 2 * text.length()) / BYTES_PER_VALUE);
        return text;
    }

    private String currentText() {
        return source == null ? parser.getString() : source.text(parser);
    }

    /** A text of any length in UTF-8, which is never held as a string. */
    public byte[] textAsUtf8() {
        if (token() != JsonToken.VALUE_STRING) {
            throw expected("a text");
        }
        var bytes = new ChunkedBytes(execution);
        try (var writer = new OutputStreamWriter(bytes, StandardCharsets.UTF_8)) {
            parser.readString(writer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.takeBytes();
    }

    /** A text or a whole number, as text. Equal labels share one string. */
    public String label() {
        return labelOf(labelNumber());
    }

    /** The label that {@link #labelNumber} gave this number. */
    public String labelOf(int number) {
        return labels.get(number);
    }

    public int labelCount() {
        return labels.size();
    }

    /** Reads a label, and returns a number that only equal labels of this document share. */
    public int labelNumber() {
        if (token() != JsonToken.VALUE_STRING && token() != JsonToken.VALUE_NUMBER_INT) {
            throw expected("a text or a whole number");
        }
        String text = currentText();
        int number = labelNumbers.getOrDefault(text, labels.size());
        if (number == labels.size()) {
            claimValues((BYTES_PER_TEXT + 2 * text.length()) / BYTES_PER_VALUE);
            labelNumbers.put(text, number);
            labels.add(text);
        }
        return number;
    }

    public boolean bool() {
        if (!token().isBoolean()) {
            throw expected("true or false");
        }
        return token() == JsonToken.VALUE_TRUE;
    }

    public double number() {
        if (!token().isNumeric()) {
            throw expected("a number");
        }
        double value = parser.getDoubleValue();
        if (!InputNumbers.isInRange(value)) {
            throw fault(
                    Fault.Code.NUMERIC_RANGE,
                    "The entry at " + Fault.quote(pointer()) + " is " + Fault.quote(currentText()) + ". "
                            + InputNumbers.RANGE_RULE);
        }
        claimValues(1);
        return value;
    }

    /** A whole number that is not negative. 2.0 counts as one, since that is how NumPy often holds indices. */
    public int nonNegativeInt() {
        double value = token().isNumeric() ? parser.getDoubleValue() : -1;
        if (value < 0 || value != Math.rint(value)) {
            throw expected("a whole number from 0");
        } else if (value >= Integer.MAX_VALUE) {
            throw fault(Fault.Code.TOO_LARGE, Fault.quote(currentText()) + " is too large a count or node number.");
        }
        claimValues(1);
        return (int) value;
    }

    public double[] numbers() {
        var numbers = new DoubleArrayList();
        appendNumbers(numbers);
        return numbers.toDoubleArray();
    }

    private void appendNumbers(DoubleArrayList numbers) {
        startList("numbers");
        while (nextElement()) {
            numbers.add(number());
        }
    }

    /** A list of at least one row, all of the same length. */
    public Matrix matrix() {
        startRows();
        return restOfMatrix();
    }

    /** As {@link #matrix}, but a plain list of numbers is one column. */
    public Matrix matrixOrColumn() {
        startRows();
        if (!token().isNumeric()) {
            return restOfMatrix();
        }
        var numbers = new DoubleArrayList();
        do {
            numbers.add(number());
        } while (nextElement());
        return new Matrix(numbers.size(), 1, numbers.toDoubleArray());
    }

    private void startRows() {
        startList("rows");
        if (!nextElement()) {
            throw fault(
                    Fault.Code.INVALID_REQUEST,
                    "The list at " + Fault.quote(pointer()) + " is empty; it needs at least one row.");
        }
    }

    private Matrix restOfMatrix() {
        var numbers = new DoubleArrayList();
        appendNumbers(numbers);
        int width = numbers.size();
        if (width == 0) {
            throw fault(
                    Fault.Code.INVALID_REQUEST,
                    "The row at " + Fault.quote(pointer()) + " is empty; it needs at least one number.");
        }
        int rows = 1;
        for (; nextElement(); rows++) {
            appendNumbers(numbers);
            int length = numbers.size() - rows * width;
            if (length != width) {
                throw fault(
                        Fault.Code.INVALID_REQUEST,
                        "Row " + rows + " has " + length + " numbers, but row 0 has " + width + ".");
            }
        }
        return new Matrix(rows, width, numbers.toDoubleArray());
    }

    public void skip() {
        parser.skipChildren();
    }

    /** Any object, as compact JSON in ASCII. Its numbers keep the digits they were sent with. */
    public String objectAsText() {
        if (token() != JsonToken.START_OBJECT) {
            throw expected("an object");
        }
        var text = new StringWriter();
        try (JsonGenerator out =
                Json.MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).createGenerator(text)) {
            int depth = 0;
            do {
                claimValues(1 + currentText().length() / 4);
                if (token().isStructStart()) {
                    depth++;
                } else if (token().isStructEnd()) {
                    depth--;
                }
                if (token().isNumeric() && !parser.isNaN()) {
                    out.writeNumber(currentText());
                } else if (token().isNumeric()) {
                    throw expected("a finite number");
                } else {
                    out.copyCurrentEvent(parser);
                }
            } while (depth > 0 && parser.nextToken() != null);
        }
        return text.toString();
    }

    /** An object of parameters. A list of lists becomes a {@link Matrix}, and a whole number a {@link Long}. */
    public Map<String, Object> parameters() {
        Map<String, Object> parameters = new LinkedHashMap<>();
        fields(name -> parameters.put(name, parameter()));
        return parameters;
    }

    private Object parameter() {
        return switch (token()) {
            case START_OBJECT -> parameters();
            case START_ARRAY -> parameterList();
            case VALUE_STRING -> text();
            case VALUE_TRUE, VALUE_FALSE -> bool();
            default -> longOrDouble();
        };
    }

    private Object parameterList() {
        List<Object> elements = new ArrayList<>();
        while (nextElement()) {
            if (elements.isEmpty() && token() == JsonToken.START_ARRAY) {
                return restOfMatrix();
            }
            claimValues(2);
            elements.add(parameter());
        }
        return elements;
    }

    /** A {@link Long} if the number is written as one, else a {@link Double}. */
    public Number longOrDouble() {
        if (token() == JsonToken.VALUE_NUMBER_INT && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
            return parser.getLongValue();
        }
        return number();
    }
}
