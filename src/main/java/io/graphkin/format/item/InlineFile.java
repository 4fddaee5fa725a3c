package io.graphkin.format.item;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.json.JsonInput;
import io.graphkin.support.Fault;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A file inside a JSON request, with the options for reading it. Jackson writes it in the form that is read. */
public record InlineFile(
        String name, @JsonProperty("base64") byte[] bytes, Map<String, String> options) {
    /** A file that came as a body or in a form. Its folders are the caller's own business, and would only end up in ids. */
    public static InlineFile uploaded(String path, byte[] bytes, Map<String, String> options) {
        String name = new SourceFile(path, bytes).baseName();
        return new InlineFile(name.isBlank() ? SourceFile.UNNAMED : name, bytes, options);
    }

    public static InlineFile read(JsonInput json) {
        Map<String, byte[]> texts = new HashMap<>();
        Map<String, String> options = new TreeMap<>();
        json.object(List.of("name", "text", "base64", "options"), field -> {
            if (field.equals("options")) {
                json.parameters()
                        .forEach((name, value) -> options.put(
                                json.locatingFaults(() -> ReadOption.named(name))
                                        .publicName(),
                                optionText(value)));
            } else {
                texts.put(field, json.textAsUtf8());
            }
        });
        if (texts.containsKey("text") == texts.containsKey("base64")) {
            throw json.fault(Fault.Code.INVALID_REQUEST, "A file needs either text or base64.");
        }
        byte[] name = texts.get("name");
        json.execution().reserve(name == null ? 0 : 2.0 * name.length);
        byte[] bytes = texts.get("text");
        if (bytes == null) {
            bytes = decodeBase64(requireNonNull(texts.get("base64")), json);
        } else {
            // The text has been decoded already, whatever it declares of itself.
            options.put(ReadOption.ENCODING.publicName(), "UTF-8");
        }
        return new InlineFile(
                name == null ? SourceFile.UNNAMED : new String(name, StandardCharsets.UTF_8), bytes, options);
    }

    /** White space may stand anywhere. {@code encoded} is overwritten, and its memory given back. */
    private static byte[] decodeBase64(byte[] encoded, JsonInput json) {
        int length = 0;
        for (byte character : encoded) {
            if (character != ' ' && (character < '\t' || character > '\r')) {
                encoded[length++] = character;
            }
        }
        // The decoder's buffer, and the copy that is kept.
        json.execution().reserve(1.5 * length);
        try {
            ByteBuffer decoded = Base64.getDecoder().decode(ByteBuffer.wrap(encoded, 0, length));
            byte[] bytes = new byte[decoded.remaining()];
            decoded.get(bytes);
            json.execution().release(encoded.length + 0.75 * length);
            return bytes;
        } catch (IllegalArgumentException e) {
            throw json.fault(Fault.Code.INVALID_REQUEST, "The file's base64 is not valid: " + e.getMessage() + ".");
        }
    }

    private static String optionText(Object value) {
        return value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
                : value.toString();
    }

    public SourceFile source() {
        return new SourceFile(name, bytes);
    }
}
