package io.graphkin.format;

import io.graphkin.format.file.Archives;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.Option;
import io.graphkin.format.file.Options;
import io.graphkin.format.file.Reading;
import io.graphkin.format.file.Source;
import io.graphkin.format.graph.DotReader;
import io.graphkin.format.graph.EdgeListReader;
import io.graphkin.format.graph.GexfReader;
import io.graphkin.format.graph.GmlReader;
import io.graphkin.format.graph.Graph6Reader;
import io.graphkin.format.graph.GraphMlReader;
import io.graphkin.format.graph.MatrixMarketReader;
import io.graphkin.format.graph.PajekReader;
import io.graphkin.format.graph.TuReader;
import io.graphkin.format.json.JsonFileReader;
import io.graphkin.format.molecule.SdfReader;
import io.graphkin.format.molecule.SmilesListReader;
import io.graphkin.format.molecule.SmilesTableReader;
import io.graphkin.format.points.NpyReader;
import io.graphkin.format.points.OffReader;
import io.graphkin.format.points.PlyReader;
import io.graphkin.format.points.PointTableReader;
import io.graphkin.format.points.XyzReader;
import io.graphkin.format.sheet.TextTable;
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
public record FileReader(Archives archives) {
    private static final Pattern NON_DATA_FILES =
            Pattern.compile("(?i)(readme|licen[cs]e|notice|thumbs\\.db|desktop\\.ini).*|.*\\.(md|pdf|html)");

    /** What was found out about an upload, apart from its items. */
    public record Report(
            String format, Map<String, String> options, List<Reading.Skipped> skipped, List<String> warnings) {}

    public Report read(Source upload, Map<String, String> givenOptions, Reading.Sink sink, Execution execution) {
        var reading = new Reading(new Options(givenOptions), sink, execution);
        Source source = archives.gunzipped(upload, execution);
        Set<FileFormat> formats = EnumSet.noneOf(FileFormat.class);
        List<Source> files = Archives.isZip(source) ? archives.unzip(source, execution) : List.of(source);
        if (Archives.isZip(source)
                && (TuReader.recognises(files) || statedFormat(reading).equals(Optional.of(FileFormat.TU)))) {
            TuReader.read(source, files, reading);
            reading.flush();
            formats.add(FileFormat.TU);
        } else {
            for (Source file : files) {
                if (files.size() > 1 && NON_DATA_FILES.matcher(file.baseName()).matches()) {
                    reading.warn(file.name() + " was ignored.");
                } else {
                    reading.part(
                            file.name(), 0, () -> formats.add(readFile(archives.gunzipped(file, execution), reading)));
                }
            }
        }
        if (reading.itemCount() == 0) {
            throw source.fault(
                    reading.skipped().isEmpty()
                            ? "It holds no items."
                            : "None of it can be read. "
                                    + reading.skipped().get(0).detail());
        }
        reading.options().get(Option.ENCODING);
        reading.options()
                .unused()
                .forEach(option ->
                        reading.warn("The option " + option + " does not apply to this file and was ignored."));
        return new Report(
                formats.size() == 1 ? Names.of(formats.iterator().next()) : "mixed",
                reading.options().chosen(),
                reading.skipped(),
                reading.warnings());
    }

    private static Optional<FileFormat> statedFormat(Reading reading) {
        return reading.options()
                .get(Option.FORMAT)
                .map(name -> Names.parse(FileFormat.class, "format", name, Fault.Code.INVALID_REQUEST));
    }

    private static FileFormat readFile(Source source, Reading reading) {
        reading.begin(source);
        try {
            return readAs(statedFormat(reading), source, reading);
        } finally {
            // Also before a fault in the file's structure, so that an earlier fault in a record is the one reported.
            reading.flush();
        }
    }

    private static FileFormat readAs(Optional<FileFormat> stated, Source source, Reading reading) {
        if (Archives.isZip(source)) {
            throw source.fault("Archives inside archives are not read.");
        } else if (source.name().startsWith("xl/") || source.name().equals("[Content_Types].xml")) {
            throw source.fault("Excel workbooks are not read; save the sheet as CSV.");
        } else if (NpyReader.recognises(source) || source.ending().equals("npy")) {
            FileFormat format = stated.filter(Set.of(FileFormat.ADJACENCY, FileFormat.DISTANCES)::contains)
                    .orElse(FileFormat.POINTS);
            NpyReader.read(source, reading, matrix -> MatrixTables.add(matrix, null, format, source.name(), reading));
            return format;
        } else if (source.head(40).matches("(?is)ply\\s+(format|comment).*")) {
            PlyReader.read(source, reading);
            return FileFormat.PLY;
        }
        Lines lines = reading.lines(source);
        if (lines.text().isBlank()) {
            throw source.fault("The file is empty.");
        }
        FileFormat format = stated.or(() -> Detection.ofText(source, lines))
                .orElseGet(() -> TableFormatDetector.detect(source, new TextTable(lines.copy(), reading), reading));
        switch (format) {
            case TU -> throw source.fault("A TU Dortmund data set is read from a zip archive of its files.");
            case GRAPHML -> GraphMlReader.read(lines, reading);
            case GML -> GmlReader.read(lines, reading);
            case GEXF -> GexfReader.read(lines, reading);
            case DOT -> DotReader.read(lines, reading);
            case PAJEK -> PajekReader.read(lines, reading);
            case MATRIX_MARKET -> MatrixMarketReader.read(lines, reading);
            case GRAPH6 -> Graph6Reader.read(lines, reading);
            case NODE_LINK -> JsonFileReader.readNodeLink(lines, reading);
            case ITEMS -> JsonFileReader.readItems(lines, reading);
            case EDGE_LIST -> EdgeListReader.read(new TextTable(lines, reading), reading);
            case ADJACENCY, DISTANCES -> MatrixTables.read(new TextTable(lines, reading), format, reading);
            case SMILES -> SmilesListReader.read(lines, reading);
            case SMILES_TABLE -> SmilesTableReader.read(new TextTable(lines, reading), reading);
            case SDF -> SdfReader.read(lines, reading);
            case POINTS -> PointTableReader.read(new TextTable(lines, reading), Integer.MAX_VALUE, reading);
            case XYZ -> XyzReader.read(lines, reading);
            case PLY -> PlyReader.read(source, reading);
            case OFF -> OffReader.read(lines, reading);
        }
        return format;
    }
}
