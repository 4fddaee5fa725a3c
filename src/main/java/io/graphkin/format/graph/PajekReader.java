package io.graphkin.format.graph;

import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.file.TextDecoder;
import io.graphkin.support.Fault;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Pajek networks: vertices, then arcs and edges as pairs, as lists or as a matrix. */
public final class PajekReader {
    private static final Pattern VERTEX = Pattern.compile("(\\S++)(?:\\s++(?:\"([^\"]*+)\"|([^\\s\"]++))(.*+))?+");
    private static final Pattern EDGE_LABEL = Pattern.compile("\\sl\\s++(?:\"([^\"]*+)\"|(\\S++))");
    private static final Set<String> SECTIONS =
            Set.of("*network", "*vertices", "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix");

    private final Lines lines;
    private final ReadContext readContext;
    private GraphBuilder draft;
    private String section = "";
    private int firstLine;
    private long matrixEntries;

    /** In a two-mode network, the number of vertices of the first kind, which are the rows of its matrix; else 0. */
    private int firstMode;

    private PajekReader(Lines lines, ReadContext readContext) {
        this.lines = lines;
        this.readContext = readContext;
        draft = new GraphBuilder(lines, readContext);
    }

    public static void read(Lines lines, ReadContext readContext) {
        var reader = new PajekReader(lines, readContext);
        while (lines.next('%')) {
            if (lines.line().startsWith("*")) {
                reader.startSection(lines.words());
            } else if (!lines.line().startsWith("#")) {
                reader.readLine();
            }
        }
        reader.endGraph();
    }

    private void startSection(List<String> words) {
        endMatrix();
        String name = ReadOptions.normalizeName(words.get(0));
        if (!SECTIONS.contains(name)) {
            readContext.warn("The section " + Fault.quote(words.get(0)) + " was ignored.");
        } else if (name.equals("*vertices") && !SECTIONS.contains(section) && !section.isEmpty()) {
            // Partitions and vectors have a line of this name too.
            return;
        } else if (name.equals("*vertices")) {
            endGraph();
            firstLine = lines.number();
            int count = lines.wholeNumber(
                    lines.words(2, "the number of vertices").get(1), "The number of vertices", 1, Integer.MAX_VALUE);
            boolean twoMode = words.size() > 2 && InputNumbers.isNumber(words.get(2));
            firstMode = twoMode
                    ? lines.wholeNumber(words.get(2), "The number of vertices of the first mode", 0, count) % count
                    : 0;
            readContext.reserve(100.0 * count);
            IntStream.rangeClosed(1, count).forEach(number -> draft.getOrAddNode(String.valueOf(number), firstLine));
        }
        section = name;
    }

    private void endMatrix() {
        long expected = (long) matrixRows() * (draft.nodeCount() - firstMode);
        if (section.equals("*matrix") && matrixEntries != expected) {
            throw lines.fault("The matrix has " + matrixEntries + " entries, but needs " + expected + ".");
        }
        matrixEntries = 0;
    }

    private void endGraph() {
        endMatrix();
        if (draft.nodeCount() > 0) {
            draft.submit(firstLine, false);
            draft = new GraphBuilder(lines, readContext);
        }
    }

    private int vertex(String word) {
        return lines.wholeNumber(word, "The vertex", 1, draft.nodeCount()) - 1;
    }

    private void readLine() {
        List<String> words = lines.words(1, "a vertex");
        boolean directed = section.startsWith("*arcs");
        switch (section) {
            case "*vertices" -> readVertex();
            case "*arcs", "*edges" -> readEdge(lines.words(2, "two vertices"), directed);
            case "*arcslist", "*edgeslist" ->
                words.stream()
                        .skip(1)
                        .forEach(word -> draft.addEdge(vertex(words.get(0)), vertex(word), directed, lines.number()));
            case "*matrix" -> words.forEach(this::readEntry);
            case "", "*network" -> throw lines.unexpected("*Vertices");
            default -> {}
        }
    }

    private void readVertex() {
        Matcher parts = VERTEX.matcher(lines.line());
        if (!parts.matches()) {
            throw lines.unexpected("a vertex's number and name");
        }
        int node = vertex(parts.group(1));
        draft.nodeAttributes.set(
                node,
                "name",
                TextDecoder.normalize(
                        Objects.requireNonNullElse(parts.group(2), Objects.toString(parts.group(3), ""))));
        String[] rest = Objects.toString(parts.group(4), "").strip().split("\\s+", 4);
        for (int axis = 0; axis < Math.min(3, rest.length) && InputNumbers.isNumber(rest[axis]); axis++) {
            draft.nodeAttributes.set(node, "xyz".substring(axis, axis + 1), rest[axis]);
        }
    }

    private void readEdge(List<String> words, boolean directed) {
        int edge = draft.addEdge(vertex(words.get(0)), vertex(words.get(1)), directed, lines.number());
        if (words.size() > 2 && !Character.isLetter(words.get(2).charAt(0))) {
            draft.edgeAttributes.set(edge, "weight", words.get(2));
        }
        Matcher label = EDGE_LABEL.matcher(lines.line());
        if (label.find()) {
            draft.edgeAttributes.set(edge, "label", Objects.requireNonNullElse(label.group(1), label.group(2)));
        }
    }

    private int matrixRows() {
        return firstMode > 0 ? firstMode : draft.nodeCount();
    }

    private void readEntry(String word) {
        int columns = draft.nodeCount() - firstMode;
        if (matrixEntries == (long) matrixRows() * columns) {
            throw lines.fault("The matrix has more than " + matrixRows() + " x " + columns + " entries.");
        } else if (lines.number(word) != 0) {
            int row = (int) (matrixEntries / columns);
            int column = firstMode + (int) (matrixEntries % columns);
            draft.edgeAttributes.set(draft.addEdge(row, column, firstMode == 0, lines.number()), "weight", word);
        }
        matrixEntries++;
    }
}
