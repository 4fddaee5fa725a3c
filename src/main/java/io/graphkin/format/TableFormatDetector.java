package io.graphkin.format;

import io.graphkin.format.file.Option;
import io.graphkin.format.file.Options;
import io.graphkin.format.file.Reading;
import io.graphkin.format.file.Source;
import io.graphkin.format.molecule.SmilesTableReader;
import io.graphkin.format.sheet.Roles;
import io.graphkin.format.sheet.Row;
import io.graphkin.format.sheet.TextTable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out what a delimited table holds: molecules, edges, a square matrix or points. */
final class TableFormatDetector {
    /** An edge list without a header has two ends and perhaps a weight or a label. */
    private static final int MAX_EDGE_COLUMNS = 3;

    private static final Pattern GRAPH_WORDS = Pattern.compile("(?i)\\b(nodes|edges|graph|(un)?directed)\\b");
    private static final Pattern NODE_NUMBER = Pattern.compile("\\d+");

    private final TextTable table;
    private final Reading reading;
    private final List<String> names;

    /** The file's name in lower case, without its extension. */
    private final String stem;

    private TableFormatDetector(Source source, TextTable table, Reading reading) {
        this.table = table;
        this.reading = reading;
        names = table.names();
        stem = source.stem().toLowerCase(Locale.ROOT);
    }

    /** The first test that recognises the table decides. A table that none recognises holds points. */
    static FileFormat detect(Source source, TextTable table, Reading reading) {
        var detector = new TableFormatDetector(source, table, reading);
        return detector.byColumnNames()
                .or(detector::asSquareMatrix)
                .or(detector::asMolecules)
                .orElseGet(() -> detector.isEdgeList() ? FileFormat.EDGE_LIST : FileFormat.POINTS);
    }

    /** An option that names a column, or a column with a usual name, says what the rows are. */
    private Optional<FileFormat> byColumnNames() {
        Options options = reading.options();
        if (options.peek(Option.SMILES).isPresent() || Roles.hasAny(names, Roles.SMILES)) {
            return Optional.of(FileFormat.SMILES_TABLE);
        } else if (options.peek(Option.FROM).isPresent() || Roles.nameEdges(names)) {
            return Optional.of(FileFormat.EDGE_LIST);
        } else if (options.peek(Option.FEATURES).isPresent() || hasCoordinateNames()) {
            return Optional.of(FileFormat.POINTS);
        }
        return Optional.empty();
    }

    /** In a matrix with row names, x and y are two of the nodes. */
    private boolean hasCoordinateNames() {
        boolean hasXAndY = Roles.hasAny(names, List.of("x")) && Roles.hasAny(names, List.of("y"));
        return Roles.hasAny(names, Roles.LATITUDE) || (hasXAndY && MatrixTables.nameColumn(table) < 0);
    }

    private Optional<FileFormat> asSquareMatrix() {
        return MatrixTables.detect(table, stem, reading);
    }

    /** SMILES with at most a name after each are a plain list; any other table with a column of them is a table. */
    private Optional<FileFormat> asMolecules() {
        int column = SmilesTableReader.findColumn(table, reading.execution());
        if (column < 0) {
            return Optional.empty();
        }
        boolean isList =
                column == 0 && table.isSpaced() && !table.hasHeader() && (names.size() == 1 || !table.isNumeric(1));
        return Optional.of(isList ? FileFormat.SMILES : FileFormat.SMILES_TABLE);
    }

    /** Whether the first two columns are the ends of edges. Warns where that is only a guess. */
    private boolean isEdgeList() {
        int width = names.size();
        if (width < 2) {
            return false;
        }
        if (width <= MAX_EDGE_COLUMNS && !table.isNumeric(0) && !table.isNumeric(1)) {
            warnIfFirstEdgeMayBeHeader();
            return true;
        }
        if (width == 2 && !table.hasHeader() && table.isNumeric(0) != table.isNumeric(1)) {
            reading.warn(
                    "Names beside numbers were read as edges. If the numbers are points, set the option format to points.");
            return true;
        }
        if (stem.contains("edge")) {
            return true;
        }
        boolean commentsMentionGraph = GRAPH_WORDS.matcher(table.comments()).find();
        if (!startsWithNodeNumbers()) {
            // A mistyped node number must not turn a declared graph into points.
            return commentsMentionGraph && !table.hasHeader();
        }
        // networkx writes an edge's attributes as a Python dictionary.
        boolean hasAttributes = table.sample(2).anyMatch(cell -> cell.startsWith("{"));
        if (commentsMentionGraph || hasAttributes) {
            return true;
        }
        if (width > MAX_EDGE_COLUMNS) {
            return false;
        }
        boolean edges = table.isSpaced() && !table.hasHeader();
        reading.warn("Whole numbers could be edges or points, and were read as " + (edges ? "edges" : "points")
                + ". Set the option format to edge-list or points to say which.");
        return edges;
    }

    private boolean startsWithNodeNumbers() {
        return Stream.concat(table.sample(0), table.sample(1))
                .map(Numbers::asName)
                .allMatch(NODE_NUMBER.asMatchPredicate());
    }

    /** A first row whose two names occur in no other row may be a header with unusual names. */
    private void warnIfFirstEdgeMayBeHeader() {
        Row first = table.sample().get(0);
        boolean namesRecur = table.sample().stream()
                .skip(1)
                .anyMatch(row ->
                        row.cells().contains(first.cell(0)) || row.cells().contains(first.cell(1)));
        if (!table.hasHeader() && !namesRecur) {
            reading.warn(table.fileName() + ", line " + first.line()
                    + ": the first row was read as an edge. If it is a header, set the option header.");
        }
    }
}
