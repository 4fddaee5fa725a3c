package io.graphkin.format.points;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the header of a PCD file declares.
 *
 * @param encoding {@code ascii}, {@code binary} or {@code binary_compressed}
 */
record PcdHeader(List<Field> fields, int points, String encoding) {
    private static final Set<String> KEYWORDS = Set.of(
            "version", "fields", "columns", "size", "type", "count", "width", "height", "viewpoint", "points", "data");
    private static final Map<String, String> KINDS = Map.of("f", "float", "i", "int", "u", "uint");

    /** A field has {@code count} values for each point. */
    record Field(String name, BinaryType type, int count) {
        long bytes() {
            return (long) type.bytes() * count;
        }
    }

    /** Leaves {@code lines} on the line {@code DATA}. */
    static PcdHeader read(Lines lines) {
        Map<String, List<String>> entries = new HashMap<>();
        while (!entries.containsKey("data")) {
            lines.require('#', () -> "the line DATA");
            List<String> words = lines.words(2, "a keyword and its value").stream()
                    .map(ReadOptions::normalizeName)
                    .toList();
            if (!KEYWORDS.contains(words.get(0))) {
                throw lines.unexpected("a line of a PCD header");
            }
            entries.put(words.get(0).replace("columns", "fields"), words.subList(1, words.size()));
        }
        String encoding = entries.get("data").get(0);
        if (!encoding.matches("ascii|binary|binary_compressed")) {
            throw lines.unexpected("DATA ascii, binary or binary_compressed");
        }
        long points = entries.containsKey("points")
                ? size(entries, "points", lines)
                : size(entries, "width", lines) * size(entries, "height", lines);
        if (points > Integer.MAX_VALUE) {
            throw lines.fault("The header declares " + points + " points, which cannot be.");
        }
        return new PcdHeader(fields(entries, lines), (int) points, encoding);
    }

    private static long size(Map<String, List<String>> entries, String keyword, Lines lines) {
        return lines.wholeNumber(
                entries.getOrDefault(keyword, List.of("1")).get(0),
                keyword.toUpperCase(Locale.ROOT),
                1,
                Integer.MAX_VALUE);
    }

    private static List<Field> fields(Map<String, List<String>> entries, Lines lines) {
        List<String> names = entries.getOrDefault("fields", List.of());
        List<String> sizes = entries.getOrDefault("size", Collections.nCopies(names.size(), "4"));
        List<String> types = entries.getOrDefault("type", Collections.nCopies(names.size(), "f"));
        List<String> counts = entries.getOrDefault("count", Collections.nCopies(names.size(), "1"));
        if (names.isEmpty() || Stream.of(sizes, types, counts).anyMatch(list -> list.size() != names.size())) {
            throw lines.fault("FIELDS, SIZE, TYPE and COUNT must each have one entry for every field.");
        }
        List<Field> fields = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            String type =
                    KINDS.getOrDefault(types.get(k), types.get(k)) + 8 * lines.wholeNumber(sizes.get(k), "SIZE", 1, 8);
            fields.add(new Field(
                    names.get(k),
                    BinaryType.named(type).orElseThrow(() -> lines.fault("Unknown type " + Fault.quote(type) + ".")),
                    lines.wholeNumber(counts.get(k), "COUNT", 1, 1 << 16)));
        }
        return fields;
    }

    /** The bytes that the fields before this one take for each point. */
    long bytesBefore(int field) {
        return fields.stream().limit(field).mapToLong(Field::bytes).sum();
    }

    /** The values that the fields before this one have for each point. */
    long valuesBefore(int field) {
        return fields.stream().limit(field).mapToLong(Field::count).sum();
    }
}
