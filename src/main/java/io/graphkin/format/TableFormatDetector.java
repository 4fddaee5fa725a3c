package io.graphkin.format;

import io.graphkin.format.delimited.ColumnNames;
import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.delimited.Row;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.graph.EdgeColumns;
import io.graphkin.format.molecule.SmilesListReader;
import io.graphkin.format.molecule.SmilesTableReader;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out what a delimited table holds: molecules, edges, a square matrix or points. */
final class TableFormatDetector {
    /** An edge list without a header has two ends and perhaps a weight or a label. */
    private static final int MAX_EDGE_COLUMNS = 3;

    private static final Pattern GRAPH_WORDS = Pattern.compile("(?i)\\b(nodes|edges|graph|(un)?directed)\\b");
    private static final Pattern NODE_NUMBER = Pattern.compile("\\d+");

    private final DelimitedTable table;
    private final ReadContext readContext;
    private final List<String> names;

    /** The file's name in lower case, without its extension. */
    private final String stem;

    private TableFormatDetector(SourceFile source, DelimitedTable table, ReadContext readContext) {
        this.table = table;
        this.readContext = readContext;
        names = table.names();
        stem = source.stem().toLowerCase(Locale.ROOT);
    }

    /** The first test that recognises the table decides. A table that none recognises holds points. */
    static FileFormat detect(SourceFile source, DelimitedTable table, ReadContext readContext) {
        var detector = new TableFormatDetector(source, table, readContext);
        return detector.byColumnNames()
                .or(detector::asSquareMatrix)
                .or(detector::asMolecules)
                .or(detector::refuseInchi)
                .orElseGet(() -> detector.isEdgeList() ? FileFormat.EDGE_LIST : FileFormat.POINTS);
    }

    /** An option that names a column, or a column with a usual name, says what the rows are. */
    private Optional<FileFormat> byColumnNames() {
        ReadOptions options = readContext.options();
        if (options.peek(ReadOption.SMILES).isPresent() || ColumnNames.hasAny(names, ColumnNames.SMILES)) {
            return Optional.of(FileFormat.SMILES_TABLE);
        } else if (options.peek(ReadOption.FROM).isPresent()
                || ColumnNames.hasEdgeEndpoints(names)
                || EdgeColumns.konectKind(table).isPresent()) {
            return Optional.of(FileFormat.EDGE_LIST);
        } else if (options.peek(ReadOption.FEATURES).isPresent() || hasCoordinateNames()) {
            return Optional.of(FileFormat.POINTS);
        }
        return Optional.empty();
    }

    /** In a matrix with row names, x and y are two of the nodes. */
    private boolean hasCoordinateNames() {
        boolean hasXAndY = ColumnNames.hasAny(names, List.of("x")) && ColumnNames.hasAny(names, List.of("y"));
        return ColumnNames.hasAny(names, ColumnNames.LATITUDE) || (hasXAndY && MatrixTableReader.nameColumn(table) < 0);
    }

    private Optional<FileFormat> asSquareMatrix() {
        return MatrixTableReader.detect(table, stem, readContext);
    }

    /** SMILES with at most a name after each are a plain list; any other table with a column of them is a table. */
    private Optional<FileFormat> asMolecules() {
        int column = SmilesTableReader.findColumn(table, readContext.execution());
        // A relation such as pp is valid SMILES too.
        if (column < 0
                || (column == 1 && EdgeColumns.holdsTriples(table) && !table.isNumeric(0) && !table.isNumeric(2))) {
            return Optional.empty();
        }
        boolean isList = column == 0
                && table.isWhitespaceDelimited()
                && !table.hasHeader()
                && (names.size() == 1 || !table.isNumeric(1))
                && !SmilesListReader.isTable(table.file());
        return Optional.of(isList ? FileFormat.SMILES : FileFormat.SMILES_TABLE);
    }

    private Optional<FileFormat> refuseInchi() {
        if (table.sample().stream().flatMap(row -> row.cells().stream()).anyMatch(cell -> cell.startsWith("InChI="))) {
            throw table.fault("The molecules are given as InChI, which is not read. Add a column of SMILES.");
        }
        return Optional.empty();
    }

    /** Whether the first two columns are the ends of edges. Warns where that is only a guess. */
    private boolean isEdgeList() {
        int width = names.size();
        if (width < 2) {
            warnIfFirstPointMayBeHeader();
            return false;
        }
        if (width <= MAX_EDGE_COLUMNS && !table.isNumeric(0) && !table.isNumeric(1)) {
            warnIfFirstEdgeMayBeHeader();
            return true;
        }
        if (width == 2 && !table.hasHeader() && table.isNumeric(0) != table.isNumeric(1)) {
            readContext.warn(
                    "Names beside numbers were read as edges. If the numbers are points, set the option format to points.");
            return true;
        }
        // networkx writes an edge's attributes as a Python dictionary.
        if (stem.contains("edge") || table.sample(2).anyMatch(cell -> cell.startsWith("{") && !table.hasHeader())) {
            return true;
        }
        boolean commentsMentionGraph = GRAPH_WORDS.matcher(table.comments()).find();
        if (!startsWithNodeNumbers()) {
            // A mistyped node number must not turn a declared graph into points.
            return commentsMentionGraph && !table.hasHeader();
        }
        boolean hasAttributes = table.sample(2).anyMatch(cell -> cell.startsWith("{"));
        if (commentsMentionGraph || hasAttributes) {
            return true;
        }
        if (width > MAX_EDGE_COLUMNS + 1) {
            return false;
        }
        // SNAP's temporal networks end each row with a time.
        boolean timed = width > MAX_EDGE_COLUMNS && EdgeColumns.holdsTimes(table, width - 1);
        boolean edges = !table.hasHeader() && (timed || (width <= MAX_EDGE_COLUMNS && table.isWhitespaceDelimited()));
        if (!edges) {
            warnIfFirstPointMayBeHeader();
        }
        readContext.warn("Whole numbers could be edges or points, and were read as " + (edges ? "edges" : "points")
                + ". Set the option format to edge-list or points to say which.");
        return edges;
    }

    private void warnIfFirstPointMayBeHeader() {
        Row first = table.sample().get(0);
        if (!table.hasHeader()
                && IntStream.range(0, names.size())
                        .allMatch(column -> first.cell(column).equals(String.valueOf(column)))) {
            readContext.warn(
                    table.fileName() + ", line " + first.line()
                            + ": the first row was read as a point. If it numbers the columns, as pandas does, set the option header.");
        }
    }

    private boolean startsWithNodeNumbers() {
        return Stream.concat(table.sample(0), table.sample(1))
                .map(InputNumbers::normalizeId)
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
            readContext.warn(table.fileName() + ", line " + first.line()
                    + ": the first row was read as an edge. If it is a header, set the option header.");
        }
    }
}
