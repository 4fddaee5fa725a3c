package io.graphkin.format;

import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.delimited.WorkbookReader;
import io.graphkin.format.file.ArchiveExtractor;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.graph.AdjacencyListReader;
import io.graphkin.format.graph.DotReader;
import io.graphkin.format.graph.EdgeListReader;
import io.graphkin.format.graph.GexfReader;
import io.graphkin.format.graph.GmlReader;
import io.graphkin.format.graph.Graph6Reader;
import io.graphkin.format.graph.GraphMlReader;
import io.graphkin.format.graph.MatrixMarketReader;
import io.graphkin.format.graph.NodeEdgeTables;
import io.graphkin.format.graph.OgbReader;
import io.graphkin.format.graph.PajekReader;
import io.graphkin.format.graph.SifReader;
import io.graphkin.format.graph.TuReader;
import io.graphkin.format.item.EdgeIndexRecords;
import io.graphkin.format.item.JsonFileReader;
import io.graphkin.format.item.JsonShape;
import io.graphkin.format.item.JsonTableReader;
import io.graphkin.format.molecule.SdfReader;
import io.graphkin.format.molecule.SmilesListReader;
import io.graphkin.format.molecule.SmilesTableReader;
import io.graphkin.format.points.NpyArray;
import io.graphkin.format.points.ObjReader;
import io.graphkin.format.points.OffReader;
import io.graphkin.format.points.PcdReader;
import io.graphkin.format.points.PlyReader;
import io.graphkin.format.points.PointTableReader;
import io.graphkin.format.points.StlReader;
import io.graphkin.format.points.XyzReader;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a file of any format, plain, gzipped or zipped. */
public record ItemFileReader(ArchiveExtractor archives) {
    private static final Pattern NON_DATA_FILES = Pattern.compile(
            "(?i)(readme|licen[cs]e|notice|thumbs\\.db|desktop\\.ini).*|.*\\.(md|pdf|html|mtl|png|jpe?g)");

    /** What was found out about an upload, apart from its items. */
    public record Report(
            String format,
            Map<String, String> options,
            List<ReadContext.SkippedRecord> skipped,
            List<String> warnings) {}

    public Report read(
            SourceFile upload, Map<String, String> givenOptions, ReadContext.ItemSink sink, Execution execution) {
        var readContext = new ReadContext(new ReadOptions(givenOptions), sink, execution);
        SourceFile source = archives.gunzipped(upload, execution);
        Set<FileFormat> formats = ArchiveExtractor.isZip(source)
                ? readArchive(source, readContext)
                : readEach(List.of(source), readContext);
        readContext.flush();
        if (readContext.itemCount() == 0) {
            throw source.fault(
                    readContext.skipped().isEmpty()
                            ? "It holds no items."
                            : "None of it can be read. "
                                    + readContext.skipped().get(0).detail());
        }
        readContext.options().get(ReadOption.ENCODING);
        readContext
                .options()
                .unused()
                .forEach(option ->
                        readContext.warn("The option " + option + " does not apply to this file and was ignored."));
        return new Report(
                formats.size() == 1 ? Names.of(formats.iterator().next()) : "mixed",
                readContext.options().chosen(),
                readContext.skipped(),
                readContext.warnings());
    }

    /** Some archives are one data set, and the others are just several files. */
    private Set<FileFormat> readArchive(SourceFile archive, ReadContext readContext) {
        List<SourceFile> files = archives.unzip(archive, readContext.execution());
        Optional<FileFormat> stated = statedFormat(readContext);
        UnreadFormats.refuseZipped(archive, files);
        readContext.beginFile(archive);
        if (WorkbookReader.recognises(files)) {
            return Set.of(readWorkbook(archive, files, readContext));
        } else if (TuReader.recognises(files) || stated.equals(Optional.of(FileFormat.TU))) {
            TuReader.read(archive, files, readContext);
            return Set.of(overruling(stated, FileFormat.TU, readContext));
        } else if (OgbReader.recognises(files) || stated.equals(Optional.of(FileFormat.OGB))) {
            OgbReader.read(archive, files, file -> archives.gunzipped(file, readContext.execution()), readContext);
            return Set.of(overruling(stated, FileFormat.OGB, readContext));
        }
        List<SourceFile> data = new ArrayList<>();
        for (SourceFile file : files) {
            if (files.size() > 1 && NON_DATA_FILES.matcher(file.baseName()).matches()) {
                readContext.warn(file.name() + " was ignored.");
            } else {
                data.add(file);
            }
        }
        if (data.size() > 1 && data.stream().allMatch(NpyArray::recognises)) {
            return ArrayReader.readArchive(archive, data, stated, readContext);
        }
        boolean mayBeTables =
                stated.filter(format -> format != FileFormat.NODE_EDGE_TABLES).isEmpty();
        List<NodeEdgeTables> graphs = mayBeTables ? NodeEdgeTables.find(data) : List.of();
        for (NodeEdgeTables graph : graphs) {
            readContext.beginFile(graphs.size() == 1 ? archive : graph.edgeFile());
            readContext.runSkippable(graph.edgeFile().name(), 0, () -> graph.read(readContext));
        }
        return graphs.isEmpty() ? readEach(data, readContext) : Set.of(FileFormat.NODE_EDGE_TABLES);
    }

    private Set<FileFormat> readEach(List<SourceFile> files, ReadContext readContext) {
        Set<FileFormat> formats = EnumSet.noneOf(FileFormat.class);
        for (SourceFile file : files) {
            readContext.runSkippable(
                    file.name(),
                    0,
                    () -> formats.add(readFile(archives.gunzipped(file, readContext.execution()), readContext)));
        }
        return formats;
    }

    private static FileFormat readWorkbook(SourceFile source, List<SourceFile> parts, ReadContext readContext) {
        Optional<FileFormat> stated = statedFormat(readContext);
        DelimitedTable table = WorkbookReader.read(source, parts, readContext);
        FileFormat format =
                stated.filter(FileFormat::isTable).orElseGet(() -> detectStored(source, table, readContext));
        readContext.runSkippable(source.name(), 0, () -> readTable(table, format, readContext));
        return overruling(stated, format, readContext);
    }

    /** Cells that were never lines of text are a table of molecules even if they hold nothing but SMILES. */
    private static FileFormat detectStored(SourceFile source, DelimitedTable table, ReadContext readContext) {
        FileFormat format = TableFormatDetector.detect(source, table, readContext);
        return format == FileFormat.SMILES ? FileFormat.SMILES_TABLE : format;
    }

    /** Returns the format that the content dictates, with a warning if the option says another. */
    private static FileFormat overruling(Optional<FileFormat> stated, FileFormat actual, ReadContext readContext) {
        boolean asPoints = stated.equals(Optional.of(FileFormat.POINTS))
                && Set.of(FileFormat.PLY, FileFormat.STL, FileFormat.PCD).contains(actual);
        if (stated.isPresent() && stated.get() != actual && !asPoints) {
            readContext.warn("The option format was ignored, since the content is " + Names.of(actual) + ".");
        }
        return actual;
    }

    private static Optional<FileFormat> statedFormat(ReadContext readContext) {
        return readContext
                .options()
                .get(ReadOption.FORMAT)
                .map(name -> Names.parse(FileFormat.class, "format", name, Fault.Code.INVALID_REQUEST));
    }

    private static FileFormat readFile(SourceFile source, ReadContext readContext) {
        readContext.beginFile(source);
        try {
            return readAs(statedFormat(readContext), source, readContext);
        } finally {
            // Also before a fault in the file's structure, so that an earlier fault in a record is the one reported.
            readContext.flush();
        }
    }

    private static FileFormat readAs(Optional<FileFormat> stated, SourceFile source, ReadContext readContext) {
        if (ArchiveExtractor.isZip(source)) {
            throw source.fault("Archives inside archives are not read.");
        } else if (NpyArray.recognises(source) || source.extension().equals("npy")) {
            return ArrayReader.read(source, stated, null, readContext);
        } else if (source.head(40).matches("(?is)ply\\s+(format|comment).*")) {
            PlyReader.read(source, readContext);
            return overruling(stated, FileFormat.PLY, readContext);
        } else if (PcdReader.isBinary(source)) {
            PcdReader.read(source, readContext);
            return overruling(stated, FileFormat.PCD, readContext);
        } else if (StlReader.isBinary(source)) {
            StlReader.readBinary(source, readContext);
            return overruling(stated, FileFormat.STL, readContext);
        }
        UnreadFormats.refuseBinary(source);
        Lines lines = readContext.lines(source);
        if (lines.text().isBlank()) {
            throw source.fault("The file is empty.");
        }
        JsonShape json = JsonShape.of(lines.text());
        if (json.isTable() && stated.map(FileFormat::isTable).orElse(true)) {
            DelimitedTable table = JsonTableReader.read(lines, json, readContext);
            FileFormat format = stated.orElseGet(() -> detectStored(source, table, readContext));
            readTable(table, format, readContext);
            return format;
        }
        Optional<FileFormat> mesh = stated.filter(FileFormat.POINTS::equals)
                .flatMap(points -> TextFormatDetector.detectMesh(source, lines));
        FileFormat format = mesh.or(() -> stated)
                .or(() -> TextFormatDetector.detect(source, lines, json))
                .orElseGet(() ->
                        TableFormatDetector.detect(source, new DelimitedTable(lines.copy(), readContext), readContext));
        readText(source, lines, format, readContext);
        return format;
    }

    private static void readTable(DelimitedTable table, FileFormat format, ReadContext readContext) {
        switch (format) {
            case EDGE_LIST -> EdgeListReader.read(table, readContext);
            case ADJACENCY, DISTANCES -> MatrixTableReader.read(table, format, readContext);
            case SMILES_TABLE -> SmilesTableReader.read(table, readContext);
            default -> PointTableReader.read(table, Integer.MAX_VALUE, readContext);
        }
    }

    private static void readText(SourceFile source, Lines lines, FileFormat format, ReadContext readContext) {
        switch (format) {
            case OGB -> throw source.fault("An OGB data set is read from a zip archive of its files.");
            case NODE_EDGE_TABLES ->
                throw source.fault(
                        "A node table and an edge table are read from one zip archive, with names such as nodes.csv and edges.csv.");
            case TU -> throw source.fault("A TU Dortmund data set is read from a zip archive of its files.");
            case GRAPHML -> GraphMlReader.read(lines, readContext);
            case GML -> GmlReader.read(lines, readContext);
            case GEXF -> GexfReader.read(lines, readContext);
            case DOT -> DotReader.read(lines, readContext);
            case PAJEK -> PajekReader.read(lines, readContext);
            case MATRIX_MARKET -> MatrixMarketReader.read(lines, readContext);
            case GRAPH6 -> Graph6Reader.read(lines, readContext);
            case NODE_LINK, CYTOSCAPE -> JsonFileReader.readNodeLink(lines, readContext);
            case ITEMS -> JsonFileReader.readItems(lines, readContext);
            case EDGE_INDEX -> EdgeIndexRecords.read(lines, readContext);
            case ADJACENCY_LIST -> AdjacencyListReader.read(lines, readContext);
            case SIF -> SifReader.read(lines, readContext);
            case EDGE_LIST, ADJACENCY, DISTANCES, SMILES_TABLE, POINTS ->
                readTable(new DelimitedTable(lines, readContext), format, readContext);
            case SMILES -> SmilesListReader.read(lines, readContext);
            case SDF -> SdfReader.read(lines, readContext);
            case XYZ -> XyzReader.read(lines, readContext);
            case PLY -> PlyReader.read(source, readContext);
            case OFF -> OffReader.read(lines, readContext);
            case OBJ -> ObjReader.read(lines, readContext);
            case STL -> StlReader.readText(lines, readContext);
            case PCD -> PcdReader.read(source, readContext);
        }
    }
}
