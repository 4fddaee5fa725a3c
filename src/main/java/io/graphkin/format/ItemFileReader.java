package io.graphkin.format;

import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.file.ArchiveExtractor;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.graph.DotReader;
import io.graphkin.format.graph.EdgeListReader;
import io.graphkin.format.graph.GexfReader;
import io.graphkin.format.graph.GmlReader;
import io.graphkin.format.graph.Graph6Reader;
import io.graphkin.format.graph.GraphMlReader;
import io.graphkin.format.graph.MatrixMarketReader;
import io.graphkin.format.graph.PajekReader;
import io.graphkin.format.graph.TuReader;
import io.graphkin.format.item.JsonFileReader;
import io.graphkin.format.molecule.SdfReader;
import io.graphkin.format.molecule.SmilesListReader;
import io.graphkin.format.molecule.SmilesTableReader;
import io.graphkin.format.points.NpyReader;
import io.graphkin.format.points.OffReader;
import io.graphkin.format.points.PlyReader;
import io.graphkin.format.points.PointTableReader;
import io.graphkin.format.points.XyzReader;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a file of any format, plain, gzipped or zipped. */
public record ItemFileReader(ArchiveExtractor archives) {
    private static final Pattern NON_DATA_FILES =
            Pattern.compile("(?i)(readme|licen[cs]e|notice|thumbs\\.db|desktop\\.ini).*|.*\\.(md|pdf|html)");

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
        Set<FileFormat> formats = EnumSet.noneOf(FileFormat.class);
        List<SourceFile> files = ArchiveExtractor.isZip(source) ? archives.unzip(source, execution) : List.of(source);
        if (ArchiveExtractor.isZip(source)
                && (TuReader.recognises(files) || statedFormat(readContext).equals(Optional.of(FileFormat.TU)))) {
            TuReader.read(source, files, readContext);
            readContext.flush();
            formats.add(FileFormat.TU);
        } else {
            for (SourceFile file : files) {
                if (files.size() > 1 && NON_DATA_FILES.matcher(file.baseName()).matches()) {
                    readContext.warn(file.name() + " was ignored.");
                } else {
                    readContext.runSkippable(
                            file.name(),
                            0,
                            () -> formats.add(readFile(archives.gunzipped(file, execution), readContext)));
                }
            }
        }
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
        } else if (source.name().startsWith("xl/") || source.name().equals("[Content_Types].xml")) {
            throw source.fault("Excel workbooks are not read; save the sheet as CSV.");
        } else if (NpyReader.recognises(source) || source.extension().equals("npy")) {
            FileFormat format = stated.filter(Set.of(FileFormat.ADJACENCY, FileFormat.DISTANCES)::contains)
                    .orElse(FileFormat.POINTS);
            NpyReader.read(
                    source,
                    readContext,
                    matrix -> MatrixTableReader.add(matrix, null, format, source.name(), readContext));
            return format;
        } else if (source.head(40).matches("(?is)ply\\s+(format|comment).*")) {
            PlyReader.read(source, readContext);
            return FileFormat.PLY;
        }
        Lines lines = readContext.lines(source);
        if (lines.text().isBlank()) {
            throw source.fault("The file is empty.");
        }
        FileFormat format = stated.or(() -> TextFormatDetector.detect(source, lines))
                .orElseGet(() ->
                        TableFormatDetector.detect(source, new DelimitedTable(lines.copy(), readContext), readContext));
        switch (format) {
            case TU -> throw source.fault("A TU Dortmund data set is read from a zip archive of its files.");
            case GRAPHML -> GraphMlReader.read(lines, readContext);
            case GML -> GmlReader.read(lines, readContext);
            case GEXF -> GexfReader.read(lines, readContext);
            case DOT -> DotReader.read(lines, readContext);
            case PAJEK -> PajekReader.read(lines, readContext);
            case MATRIX_MARKET -> MatrixMarketReader.read(lines, readContext);
            case GRAPH6 -> Graph6Reader.read(lines, readContext);
            case NODE_LINK -> JsonFileReader.readNodeLink(lines, readContext);
            case ITEMS -> JsonFileReader.readItems(lines, readContext);
            case EDGE_LIST -> EdgeListReader.read(new DelimitedTable(lines, readContext), readContext);
            case ADJACENCY, DISTANCES ->
                MatrixTableReader.read(new DelimitedTable(lines, readContext), format, readContext);
            case SMILES -> SmilesListReader.read(lines, readContext);
            case SMILES_TABLE -> SmilesTableReader.read(new DelimitedTable(lines, readContext), readContext);
            case SDF -> SdfReader.read(lines, readContext);
            case POINTS ->
                PointTableReader.read(new DelimitedTable(lines, readContext), Integer.MAX_VALUE, readContext);
            case XYZ -> XyzReader.read(lines, readContext);
            case PLY -> PlyReader.read(source, readContext);
            case OFF -> OffReader.read(lines, readContext);
        }
        return format;
    }
}
