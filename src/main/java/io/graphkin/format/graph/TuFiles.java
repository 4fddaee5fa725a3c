package io.graphkin.format.graph;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.SourceFile;
import io.graphkin.math.Matrix;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files of one TU Dortmund data set, such as {@code MUTAG_A.txt}, found by the ends of their names. */
final class TuFiles {
    private static final String EDGES = "_a.txt";

    private final Map<String, SourceFile> byPart = new HashMap<>();
    private final SourceFile edgeFile;
    private final ReadContext readContext;

    TuFiles(SourceFile archive, List<SourceFile> files, ReadContext readContext) {
        List<SourceFile> edgeFiles = files.stream().filter(TuFiles::isEdgeFile).toList();
        if (edgeFiles.size() != 1) {
            throw archive.fault(
                    "A TU Dortmund archive holds one file named NAME_A.txt, but this holds " + edgeFiles.size() + ".");
        }
        edgeFile = edgeFiles.get(0);
        String prefix = lowerName(edgeFile).substring(0, lowerName(edgeFile).length() - EDGES.length() + 1);
        for (SourceFile file : files) {
            if (lowerName(file).startsWith(prefix) && lowerName(file).endsWith(".txt")) {
                byPart.put(
                        lowerName(file)
                                .substring(prefix.length(), lowerName(file).length() - ".txt".length()),
                        file);
            }
        }
        this.readContext = readContext;
    }

    static boolean isEdgeFile(SourceFile file) {
        return lowerName(file).endsWith(EDGES);
    }

    /** The data set's name. */
    String name() {
        return edgeFile.baseName().substring(0, edgeFile.baseName().length() - EDGES.length());
    }

    private static String lowerName(SourceFile file) {
        return file.name().toLowerCase(Locale.ROOT);
    }

    boolean has(String part) {
        return byPart.containsKey(part);
    }

    SourceFile file(String part) {
        SourceFile file = byPart.get(part);
        if (file == null) {
            throw edgeFile.fault("The archive has no NAME_" + part + ".txt beside this file.");
        }
        return file;
    }

    Lines lines(String part) {
        SourceFile file = file(part);
        // At worst a number or a label for every two bytes.
        readContext.reserve(8.0 * file.bytes().length);
        return readContext.lines(file);
    }

    /** One label per line, or null if the file is absent. Several columns make one label. */
    String @Nullable [] labels(String part, int count, String counted) {
        if (!has(part)) {
            return null;
        }
        Map<String, String> shared = new HashMap<>();
        List<String> labels = new ArrayList<>();
        for (Lines lines = lines(part); lines.next(); ) {
            labels.add(shared.computeIfAbsent(lines.line(), line -> {
                readContext.reserve(150);
                return line.replaceAll("\\s*[,;]\\s*|\\s+", ",");
            }));
        }
        requireCount(part, labels.size(), count, counted);
        return labels.toArray(String[]::new);
    }

    /** One row of numbers per line, or null if the file is absent. */
    @Nullable
    Matrix numbers(String part, int count, String counted) {
        if (!has(part)) {
            return null;
        }
        var numbers = new DoubleArrayList();
        int rows = 0;
        int width = 0;
        for (Lines lines = lines(part); lines.next(); rows++) {
            List<String> fields = lines.fields();
            if (lines.line().contains(";") && lines.line().contains(",")) {
                throw lines.fault(
                        "Both commas and semicolons appear; separate numbers by commas, with a decimal point.");
            } else if (fields.isEmpty() || (rows > 0 && fields.size() != width)) {
                throw lines.fault("Found " + fields.size() + " numbers, but the first line has " + width + ".");
            }
            width = fields.size();
            for (String field : fields) {
                numbers.add(lines.number(field));
            }
        }
        requireCount(part, rows, count, counted);
        return new Matrix(rows, width, numbers.toDoubleArray());
    }

    private void requireCount(String part, int lines, int count, String counted) {
        if (lines != count) {
            throw file(part)
                    .fault("It has " + lines + " lines for " + count + " " + counted + "; it needs one for each.");
        }
    }
}
