package io.graphkin.format;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.Option;
import io.graphkin.format.file.Options;
import io.graphkin.format.file.Reading;
import io.graphkin.format.file.Source;
import io.graphkin.format.graph.Graph6Reader;
import io.graphkin.format.json.JsonFileReader;
import io.graphkin.format.molecule.SdfReader;
import io.graphkin.format.molecule.SmilesTableReader;
import io.graphkin.format.points.OffReader;
import io.graphkin.format.points.XyzReader;
import io.graphkin.format.sheet.Roles;
import io.graphkin.format.sheet.Row;
import io.graphkin.format.sheet.TextTable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out a text's format: from what it starts with, else from its name, else from the look of it as a table. */
final class Detection {
    private static final int HEAD = 4096;
    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.DOTALL;
    private static final Pattern COMMENTS =
            Pattern.compile("\\G\\s*+(?:[#%][^\\r\\n]*+|//[^\\r\\n]*+|/\\*.*?\\*/)", Pattern.DOTALL);
    private static final Pattern ABOUT_GRAPH = Pattern.compile("(?i)\\b(nodes|edges|graph|(un)?directed)\\b");
    private static final Pattern WHOLE = Pattern.compile("\\d+");

    /** How each format starts, after any comments. The first match counts. */
    private static final List<Map.Entry<FileFormat, Pattern>> STARTS = List.of(
            Map.entry(FileFormat.GRAPHML, Pattern.compile("(?=<).*<(\\w+:)?graphml[\\s>]", FLAGS)),
            Map.entry(FileFormat.GEXF, Pattern.compile("(?=<).*<gexf[\\s>]", FLAGS)),
            Map.entry(
                    FileFormat.DOT,
                    Pattern.compile("(strict\\s++)?(di)?graph(\\s++(\"[^\"]*+\"|[^\\s{\\[,]++))?\\s*+\\{", FLAGS)),
            Map.entry(
                    FileFormat.GML, Pattern.compile("((creator|version)\\s[^\\r\\n]*+\\s++){0,3}graph\\s*+\\[", FLAGS)),
            Map.entry(FileFormat.PAJEK, Pattern.compile("\\*(vertices|network)\\b", FLAGS)),
            Map.entry(FileFormat.PLY, Pattern.compile("ply\\s++(format|comment)", FLAGS)),
            Map.entry(FileFormat.ITEMS, Pattern.compile("(\\[\\s*+)?\\{\\s*+\"", FLAGS)));

    private Detection() {}

    /** Empty if the text is to be read as a table. */
    static Optional<FileFormat> ofText(Source source, Lines lines) {
        String text = lines.text();
        Matcher comments = COMMENTS.matcher(text);
        int start = 0;
        while (comments.find()) {
            start = comments.end();
        }
        String head =
                text.substring(start, Math.min(text.length(), start + HEAD)).strip();
        String firstLine = head.lines().findFirst().orElse("").strip();
        if (text.stripLeading().regionMatches(true, 0, "%%MatrixMarket", 0, 14)) {
            return Optional.of(FileFormat.MATRIX_MARKET);
        } else if (head.indexOf('\0') >= 0
                && head.chars().filter(next -> next < '\t').count() > 2) {
            throw source.fault(
                    "This is a binary file of a kind that is not read. Save it as CSV or another of the formats in docs/files.md.");
        }
        return STARTS.stream()
                .filter(format -> format.getValue().matcher(head).lookingAt())
                .map(format -> format.getKey() == FileFormat.ITEMS && JsonFileReader.isNodeLink(text)
                        ? FileFormat.NODE_LINK
                        : format.getKey())
                .findFirst()
                .or(() -> Optional.of(FileFormat.SDF).filter(unused -> SdfReader.recognises(head)))
                .or(() -> Optional.of(FileFormat.OFF).filter(unused -> OffReader.recognises(firstLine)))
                .or(() -> FileFormat.byEnding(source)
                        .filter(format -> format != FileFormat.SMILES || !firstLine.matches("(?i)smiles[,;\\t].*")))
                .or(() -> Optional.of(FileFormat.XYZ).filter(unused -> XyzReader.isChemical(lines)))
                .or(() -> Optional.of(FileFormat.GRAPH6).filter(unused -> isGraph6(head)))
                .or(() -> {
                    if (head.startsWith("<") || source.ending().equals("json")) {
                        throw source.fault(
                                "This is not GraphML, GEXF, a node-link graph or JSON items, or its start is damaged.");
                    }
                    return Optional.empty();
                });
    }

    /** Short SMILES such as CC are valid graph6 too, and far more likely. */
    private static boolean isGraph6(String head) {
        List<String> lines = head.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(3)
                .toList();
        return !lines.isEmpty()
                && lines.stream().allMatch(Graph6Reader::recognises)
                && !lines.stream().allMatch(line -> line.matches("[BCNOPSFIcnoslr]+"));
    }

    static FileFormat ofTable(Source source, TextTable table, Reading reading) {
        Options options = reading.options();
        List<String> names = table.names();
        String stem = source.stem().toLowerCase(Locale.ROOT);
        if (options.peek(Option.SMILES).isPresent() || Roles.hasAny(names, Roles.SMILES)) {
            return FileFormat.SMILES_TABLE;
        } else if (options.peek(Option.FROM).isPresent() || Roles.nameEdges(names)) {
            return FileFormat.EDGE_LIST;
        } else if (options.peek(Option.FEATURES).isPresent()
                || Roles.hasAny(names, Roles.LATITUDE)
                || (Roles.hasAny(names, List.of("x"))
                        && Roles.hasAny(names, List.of("y"))
                        && MatrixTables.nameColumn(table) < 0)) {
            return FileFormat.POINTS;
        }
        Optional<FileFormat> square = MatrixTables.detect(table, stem, reading);
        if (square.isPresent()) {
            return square.get();
        }
        int smiles = SmilesTableReader.findColumn(table, reading.execution());
        if (smiles >= 0) {
            return smiles == 0 && table.isSpaced() && !table.hasHeader() && (names.size() == 1 || !table.isNumeric(1))
                    ? FileFormat.SMILES
                    : FileFormat.SMILES_TABLE;
        }
        return names.size() >= 2 && isEdgeList(table, stem, reading) ? FileFormat.EDGE_LIST : FileFormat.POINTS;
    }

    /** Two columns of names are edges. Two of whole numbers could be edges or points, so the guess is owned up to. */
    private static boolean isEdgeList(TextTable table, String stem, Reading reading) {
        int width = table.names().size();
        if (!table.isNumeric(0) && !table.isNumeric(1) && width <= 3) {
            Row first = table.sample().get(0);
            if (!table.hasHeader()
                    && table.sample().stream()
                            .skip(1)
                            .noneMatch(row -> row.cells().contains(first.cell(0))
                                    || row.cells().contains(first.cell(1)))) {
                reading.warn(table.fileName() + ", line " + first.line()
                        + ": the first row was read as an edge. If it is a header, set the option header.");
            }
            return true;
        } else if (width == 2 && !table.hasHeader() && table.isNumeric(0) != table.isNumeric(1)) {
            reading.warn(
                    "Names beside numbers were read as edges. If the numbers are points, set the option format to points.");
            return true;
        } else if (!Stream.concat(table.sample(0), table.sample(1))
                .map(Numbers::asName)
                .allMatch(WHOLE.asMatchPredicate())) {
            // A mistyped node number must not turn a declared graph into points.
            return stem.contains("edge")
                    || (ABOUT_GRAPH.matcher(table.comments()).find() && !table.hasHeader());
        } else if (stem.contains("edge")
                || ABOUT_GRAPH.matcher(table.comments()).find()
                || table.sample(2).anyMatch(cell -> cell.startsWith("{"))) {
            return true;
        }
        boolean edges = table.isSpaced() && !table.hasHeader() && width <= 3;
        if (width <= 3) {
            reading.warn("Whole numbers could be edges or points, and were read as " + (edges ? "edges" : "points")
                    + ". Set the option format to edge-list or points to say which.");
        }
        return edges;
    }
}
