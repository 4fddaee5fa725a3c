package io.graphkin.format.points;

import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.SourceFile;
import io.graphkin.support.Fault;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a PLY mesh or point cloud, as text or binary. */
public final class PlyReader {
    private static final int MAX_HEADER_LENGTH = 1 << 16;
    private static final Pattern BINARY_HEADER = Pattern.compile("(?is)format\\s++binary.*?end_header *+\\r?\\n");

    private static final Set<String> NOT_FINITE = Set.of("nan", "-nan", "inf", "-inf");

    private final Lines lines;
    private final @Nullable ByteBuffer binary;
    private Iterator<String> words = Collections.emptyIterator();

    private PlyReader(Lines lines, @Nullable ByteBuffer binary) {
        this.lines = lines;
        this.binary = binary;
    }

    public static void read(SourceFile source, ReadContext readContext) {
        String head = source.head(MAX_HEADER_LENGTH);
        Matcher binaryHeader = BINARY_HEADER.matcher(head);
        int bodyStart = binaryHeader.find() ? binaryHeader.end() : 0;
        Lines lines = bodyStart > 0
                ? new Lines(source.name(), head.substring(0, bodyStart), readContext.execution())
                : readContext.lines(source);
        PlyHeader header = PlyHeader.read(lines, source.bytes().length);
        if (header.byteOrder() != null && bodyStart == 0) {
            throw source.fault("The file declares binary data, but has been saved as text.");
        }
        var reader = new PlyReader(
                lines,
                header.byteOrder() == null
                        ? null
                        : ByteBuffer.wrap(source.bytes()).position(bodyStart).order(header.byteOrder()));
        try {
            reader.readBody(header.sections(), readContext).addAsItem(source.name());
        } catch (BufferUnderflowException e) {
            throw source.fault("The file ends before all the elements that it declares; it may have been cut short.");
        }
    }

    private Mesh readBody(List<PlyHeader.Section> sections, ReadContext readContext) {
        PlyHeader.Section vertices = sections.stream()
                .filter(section -> section.name().equals("vertex"))
                .findFirst()
                .orElseThrow(() -> lines.fault("The header declares no vertex element."));
        List<String> names = vertices.names();
        int[] axes = readContext
                .options()
                .listedFields(ReadOption.FEATURES, names)
                .orElseGet(() -> Stream.of("x", "y", "z")
                        .mapToInt(names::indexOf)
                        .filter(axis -> axis >= 0)
                        .toArray());
        if (axes.length == 0
                || Arrays.stream(axes)
                        .anyMatch(axis -> vertices.properties().get(axis).countType() != null)) {
            throw lines.fault("The vertices have no x, y and z; name their coordinates with the option features.");
        }
        List<String> used = Arrays.stream(axes).mapToObj(names::get).toList();
        readContext.options().recordChoice(ReadOption.FEATURES, String.join(",", used));
        readContext.warnIgnored(
                "vertex properties",
                names.stream().filter(name -> !used.contains(name)).toList());
        var mesh = new Mesh(vertices.count(), axes.length, readContext);
        for (PlyHeader.Section section : sections) {
            int corners = Math.max(
                    section.names().indexOf("vertex_indices"), section.names().indexOf("vertex_index"));
            int[] ends = Stream.of("vertex1", "vertex2")
                    .mapToInt(section.names()::indexOf)
                    .filter(end -> end >= 0)
                    .toArray();
            if (section.count() > 0
                    && !section.equals(vertices)
                    && !(section.name().equals("face") && corners >= 0)
                    && ends.length != 2) {
                readContext.warn("The elements named " + Fault.quote(section.name()) + " were ignored.");
            }
            for (int element = 0;
                    element < section.count() && !section.properties().isEmpty();
                    element++) {
                readContext.execution().checkpoint();
                double[][] values = readElement(section, readContext);
                if (section.name().equals("vertex") && section.equals(vertices)) {
                    for (int axis = 0; axis < axes.length; axis++) {
                        mesh.vertices().set(element, axis, requireInRange(values[axes[axis]][0], element));
                    }
                } else if ((section.name().equals("face") && corners >= 0) || ends.length == 2) {
                    double[] face = corners >= 0
                            ? values[corners]
                            : Arrays.stream(ends)
                                    .mapToObj(end -> values[end])
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray();
                    readContext.runSkippable(
                            lines.name(), binary == null ? lines.number() : 0, () -> mesh.addFace(face));
                }
            }
        }
        if (binary == null ? lines.next('#') : binary.remaining() > 2) {
            throw fault("There is more data than the header declares.");
        }
        return mesh;
    }

    private double requireInRange(double coordinate, int vertex) {
        if (!InputNumbers.isInRange(coordinate)) {
            throw fault("Vertex " + vertex + " has the coordinate " + coordinate + ". " + InputNumbers.RANGE_RULE);
        }
        return coordinate;
    }

    private double[][] readElement(PlyHeader.Section section, ReadContext readContext) {
        if (binary == null) {
            lines.require('#', () -> "all " + section.count() + " of its " + section.name() + " elements");
            words = lines.words().iterator();
        }
        double[][] values = new double[section.properties().size()][];
        for (int k = 0; k < values.length; k++) {
            PlyHeader.Property property = section.properties().get(k);
            double count = property.countType() == null ? 1 : next(property.countType());
            if (!(count >= 0 && count <= (binary == null ? lines.line().length() : binary.capacity()))) {
                throw fault("A list declares " + count + " values, which cannot be.");
            } else if (count > 1000) {
                readContext.reserve(8 * count);
            }
            values[k] = new double[(int) count];
            Arrays.setAll(values[k], unused -> next(property.type()));
        }
        if (words.hasNext()) {
            if (section.name().equals("vertex")) {
                throw fault("This line has more values than the header declares.");
            }
            // MeshLab writes colours for each corner of a face without declaring them.
            readContext.warn("Some " + Fault.quote(section.name())
                    + " lines have more values than the header declares; the rest were ignored.");
        }
        return values;
    }

    private double next(BinaryType type) {
        if (binary != null) {
            return type.read(binary);
        } else if (!words.hasNext()) {
            throw fault("This line has fewer values than the header declares.");
        }
        String word = words.next();
        // Scanners write nan for normals that they could not find, which matters only if they are used.
        return NOT_FINITE.contains(word.toLowerCase(Locale.ROOT)) ? Double.NaN : lines.number(word);
    }

    private Fault fault(String detail) {
        return lines.fault(binary == null ? lines.number() : 0, detail);
    }
}
