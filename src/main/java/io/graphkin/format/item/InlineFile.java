package io.graphkin.format.item;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.json.JsonInput;
import io.graphkin.support.Fault;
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
    public static InlineFile read(JsonInput json) {
        Map<String, String> texts = new HashMap<>();
        Map<String, String> options = new TreeMap<>();
        json.object(List.of("name", "text", "base64", "options"), field -> {
            if (field.equals("options")) {
                json.parameters()
                        .forEach((name, value) -> options.put(
                                json.locatingFaults(() -> ReadOption.named(name))
                                        .publicName(),
                                optionText(value)));
            } else {
                texts.put(field, json.text());
            }
        });
        if (texts.containsKey("text") == texts.containsKey("base64")) {
            throw json.fault(Fault.Code.INVALID_REQUEST, "A file needs either text or base64.");
        }
        try {
            String text = texts.get("text");
            byte[] bytes = text != null
                    ? text.getBytes(StandardCharsets.UTF_8)
                    : Base64.getDecoder()
                            .decode(texts.getOrDefault("base64", "").replaceAll("\\s", ""));
            if (text != null) {
                // The text has been decoded already, whatever it declares of itself.
                options.put(ReadOption.ENCODING.publicName(), "UTF-8");
            }
            return new InlineFile(texts.getOrDefault("name", SourceFile.UNNAMED), bytes, options);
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
