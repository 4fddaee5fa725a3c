package io.graphkin.format.points;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a Wavefront OBJ file as one mesh. Normals, textures, colours and materials are dropped. */
public final class ObjReader {
    private static final Set<String> IGNORED = Set.of(
            "vt",
            "vn",
            "vp",
            "o",
            "g",
            "s",
            "p",
            "mg",
            "mtllib",
            "usemtl",
            "usemap",
            "maplib",
            "lod",
            "bevel",
            "c_interp",
            "d_interp",
            "shadow_obj",
            "trace_obj");
    private static final Set<String> FREE_FORM = Set.of("cstype", "curv", "curv2", "surf", "deg");
    private static final Pattern VERTEX = Pattern.compile("v(\\s++[-+.\\d][-+.,\\deE]*+){3}.*+");

    /** A face or one segment of a line. It may name vertices that come later in the file. */
    private record Face(int line, double[] corners) {}

    private final Lines lines;
    private final ReadContext readContext;
    private final DoubleArrayList coordinates = new DoubleArrayList();
    private final List<Face> faces = new ArrayList<>();
    private int objects;

    private ObjReader(Lines lines, ReadContext readContext) {
        this.lines = lines;
        this.readContext = readContext;
    }

    /** Whether the first lines hold a vertex, and nothing but statements of this format. */
    public static boolean recognises(String head) {
        List<String> statements = head.replaceAll("\\\\\\s++", " ")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(12)
                .toList();
        return statements.stream().anyMatch(VERTEX.asMatchPredicate())
                && statements.stream()
                        .map(line -> line.split("\\s", 2)[0])
                        .allMatch(word -> word.matches("[vfl]") || IGNORED.contains(word));
    }

    public static void read(Lines lines, ReadContext readContext) {
        var reader = new ObjReader(lines, readContext);
        while (lines.next('#')) {
            reader.readStatement();
        }
        if (reader.coordinates.isEmpty()) {
            throw lines.fault(0, "The file has no vertices.");
        } else if (reader.objects > 1) {
            readContext.warn("The " + reader.objects + " objects of " + lines.name() + " were read as one mesh.");
        }
        Mesh mesh = Mesh.of(reader.coordinates, readContext);
        for (Face face : reader.faces) {
            readContext.runSkippable(lines.name(), face.line, () -> {
                if (Arrays.stream(face.corners)
                        .anyMatch(corner ->
                                corner < 0 || corner >= mesh.vertices().rows())) {
                    throw lines.fault(
                            face.line,
                            "This names a vertex that is not there; they are numbered 1 to "
                                    + mesh.vertices().rows() + ".");
                }
                mesh.addFace(face.corners);
            });
        }
        mesh.addAsItem(lines.name());
    }

    /** The words up to any comment. A backslash continues a statement on the next line. */
    private List<String> statement() {
        List<String> words = new ArrayList<>(lines.words(1, "a statement"));
        while (lines.line().endsWith("\\") && lines.next()) {
            String last = words.remove(words.size() - 1);
            if (last.length() > 1) {
                words.add(last.substring(0, last.length() - 1));
            }
            words.addAll(lines.words(1, "the rest of a statement"));
        }
        return words.stream().takeWhile(word -> !word.startsWith("#")).toList();
    }

    private void readStatement() {
        List<String> words = statement();
        String keyword = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
        readContext.reserve(40.0 * words.size());
        if (keyword.equals("v")) {
            if (words.size() < 4) {
                throw lines.unexpected("three coordinates");
            }
            words.subList(1, 4).forEach(word -> coordinates.add(lines.number(word)));
        } else if (keyword.equals("f")) {
            faces.add(new Face(lines.number(), corners(words, 3)));
        } else if (keyword.equals("l")) {
            double[] path = corners(words, 2);
            for (int k = 1; k < path.length; k++) {
                faces.add(new Face(lines.number(), new double[] {path[k - 1], path[k]}));
            }
        } else if (keyword.equals("o")) {
            objects++;
        } else if (FREE_FORM.contains(keyword)) {
            throw lines.fault("Free-form curves and surfaces are not read; export the model as polygons.");
        } else if (!IGNORED.contains(keyword)) {
            throw lines.unexpected("an OBJ statement such as v or f");
        }
    }

    /** A corner is {@code vertex/texture/normal}. Vertices count from 1, or backwards from the latest if negative. */
    private double[] corners(List<String> words, int min) {
        if (words.size() <= min) {
            throw lines.unexpected("at least " + min + " vertices");
        }
        return words.stream()
                .skip(1)
                .mapToInt(word -> lines.wholeNumber(word.split("/", 2)[0]))
                .map(number -> number < 0 ? coordinates.size() / 3 + number : number - 1)
                .asDoubleStream()
                .toArray();
    }
}
