package io.graphkin.format.points;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an OFF mesh, with or without colours and normals, which are dropped. */
public final class OffReader {
    /** ModelNet's files run the counts on after the keyword. */
    private static final Pattern HEADER = Pattern.compile("(?i)(?:ST)?C?N?OFF\\s*+(\\d.*+|#.*+)?+");

    private OffReader() {}

    public static boolean recognises(String firstLine) {
        return HEADER.matcher(firstLine).matches();
    }

    public static void read(Lines lines, ReadContext readContext) {
        lines.require('#', () -> "its header");
        Matcher header = HEADER.matcher(lines.line());
        String counts = header.matches() ? Objects.toString(header.group(1), "#") : lines.line();
        if (counts.startsWith("#")) {
            lines.require('#', () -> "its counts");
            counts = lines.line();
        }
        String[] words = counts.split("\\s+", 4);
        if (words.length < 2) {
            throw lines.unexpected("the numbers of vertices and faces");
        }
        var mesh = new Mesh(lines.count(words[0], "vertices"), 3, readContext);
        int faces = lines.count(words[1], "faces");
        for (int vertex = 0; vertex < mesh.vertices().rows(); vertex++) {
            lines.require('#', () -> "all " + mesh.vertices().rows() + " vertices");
            List<String> coordinates = lines.words(3, "three coordinates");
            for (int axis = 0; axis < 3; axis++) {
                mesh.vertices().set(vertex, axis, lines.number(coordinates.get(axis)));
            }
        }
        for (int face = 0; face < faces; face++) {
            lines.require('#', () -> "all " + faces + " faces");
            List<String> fields = new ArrayList<>(lines.words(1, "a face"));
            int corners = lines.count(fields.get(0), "corners");
            while (fields.size() <= corners) {
                lines.require('#', () -> "all " + corners + " corners of a face");
                fields.addAll(lines.words());
                readContext.reserve(30.0 * lines.raw().length());
                if (fields.size() > corners + 1) {
                    throw lines.fault("The face above lacks corners, or this line has too many to complete it.");
                }
            }
            readContext.runSkippable(
                    lines.name(),
                    lines.number(),
                    () -> mesh.addFace(fields.subList(1, corners + 1).stream()
                            .mapToDouble(lines::number)
                            .toArray()));
        }
        if (lines.next('#')) {
            throw lines.fault("There are more lines than the counts at the top declare.");
        }
        mesh.addAsItem(lines.name());
    }
}
