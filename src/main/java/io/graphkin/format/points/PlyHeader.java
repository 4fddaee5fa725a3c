package io.graphkin.format.points;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.support.Fault;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the header of a PLY file declares.
 *
 * @param byteOrder null if the body is text
 */
record PlyHeader(@Nullable ByteOrder byteOrder, List<Section> sections) {
    private static final Map<String, String> OLD_TYPE_NAMES = Map.of(
            "char", "int8", "uchar", "uint8", "short", "int16", "ushort", "uint16", "int", "int32", "uint", "uint32",
            "float", "float32", "double", "float64");

    /** One value of an element, or a list of values if it has a {@code countType}. */
    record Property(String name, BinaryType type, @Nullable BinaryType countType) {}

    /** The elements of one kind. */
    record Section(String name, int count, List<Property> properties) {
        List<String> names() {
            return properties.stream().map(Property::name).toList();
        }
    }

    /** Leaves {@code lines} on {@code end_header}. */
    static PlyHeader read(Lines lines, int fileLength) {
        ByteOrder byteOrder = null;
        List<Section> sections = new ArrayList<>();
        for (lines.require('#', () -> "its header");
                !lines.line().equalsIgnoreCase("end_header");
                lines.require('#', () -> "end_header")) {
            List<String> words = lines.words(1, "a keyword").stream()
                    .map(ReadOptions::normalizeName)
                    .toList();
            if (words.get(0).equals("format")
                    && words.size() > 1
                    && words.get(1).matches("ascii|binary_(little|big)_endian")) {
                byteOrder = switch (words.get(1)) {
                    case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
                    case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
                    default -> null;
                };
            } else if (words.get(0).equals("element") && words.size() == 3) {
                sections.add(new Section(
                        words.get(1),
                        lines.wholeNumber(words.get(2), "The number of elements in a file of this size", 0, fileLength),
                        new ArrayList<>()));
            } else if (words.get(0).equals("property")
                    && !sections.isEmpty()
                    && words.size() == (words.contains("list") ? 5 : 3)) {
                var property = new Property(
                        words.get(words.size() - 1),
                        type(words.get(words.size() - 2), lines),
                        words.size() == 5 ? type(words.get(2), lines) : null);
                sections.get(sections.size() - 1).properties.add(property);
            } else if (!Set.of("ply", "comment", "obj_info").contains(words.get(0))) {
                throw lines.unexpected("a line of a PLY header");
            }
        }
        return new PlyHeader(byteOrder, sections);
    }

    private static BinaryType type(String name, Lines lines) {
        return BinaryType.named(OLD_TYPE_NAMES.getOrDefault(name, name))
                .orElseThrow(() -> lines.fault("Unknown type " + Fault.quote(name) + "."));
    }
}
