package io.graphkin.format;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.points.XyzReader;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Formats that are recognised only to be refused by name, so that the table reader never makes points of them. */
final class UnreadFormats {
    private static final String TABLE = "CSV, or arrays as NPY";
    private static final String MESH = "PLY, OBJ or STL";
    private static final String CLOUD = "PLY, PCD or CSV";
    private static final String GRAPH = "GraphML or an edge list";
    private static final String ARCHIVE = "zip or gzip";
    private static final String ATOMS = "SDF for a molecule, or XYZ for the atoms' positions";

    /** A format, what to convert it to, and a pattern that its start matches. */
    private record Signature(String name, String instead, Pattern start) {
        Signature(String name, String instead, String start) {
            this(name, instead, Pattern.compile(start, Pattern.DOTALL));
        }

        String refusal() {
            return "This is " + name + ", which is not read. Convert it to " + instead + ".";
        }
    }

    private static final List<Signature> BINARY = List.of(
            new Signature("a Parquet file", TABLE, "PAR1[\\x00-\\x08\\x15]"),
            new Signature("an Arrow or Feather file", TABLE, "ARROW1\\x00|FEA1.{0,64}\\x00"),
            new Signature("a MATLAB file", TABLE, "MATLAB \\d\\.\\d MAT-file"),
            new Signature("an HDF5 file, such as h5ad or loom", TABLE, "\\x89HDF\\r\\n"),
            new Signature("a NetCDF file", TABLE, "CDF[\\x01\\x02\\x05]"),
            new Signature("a Python pickle", TABLE + ", or graphs as GraphML", "\\x80[\\x02-\\x05][\\x95c}\\](]"),
            new Signature("an R data file", TABLE, "RD[AX][23]\\n|X\\n\\x00\\x00\\x00"),
            new Signature("an SQLite database", "CSV", "SQLite format 3\\x00"),
            new Signature(
                    "an old or encrypted Excel workbook, or another Office file",
                    "XLSX without a password, or CSV",
                    "\\xD0\\xCF\\x11\\xE0"),
            new Signature("a binary glTF file", MESH, "glTF[\\x01\\x02]\\x00"),
            new Signature("an FBX file", MESH, "Kaydara FBX"),
            new Signature("a LAS or LAZ point cloud", CLOUD, "LASF.{0,32}\\x00"),
            new Signature("an E57 point cloud", CLOUD, "ASTM-E57"),
            new Signature("a graph-tool file", GRAPH, "\\xE2\\x9B\\xBE gt"),
            new Signature("a tar archive", "zip", ".{257}ustar[\\x00 ]"),
            new Signature("a bzip2 file", ARCHIVE, "BZh\\d1AY&SY"),
            new Signature("an xz file", ARCHIVE, "\\xFD7zXZ"),
            new Signature("a Zstandard file", ARCHIVE, "\\x28\\xB5\\x2F\\xFD"),
            new Signature("a 7z or RAR archive", "zip", "7z\\xBC\\xAF|Rar!\\x1A"),
            new Signature("a PDF document", "CSV", "%PDF-\\d"),
            new Signature(
                    "an image", "points in CSV or NPY", "\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a|II\\*\\x00|MM\\x00\\*"));

    private static final List<Signature> TEXT = List.of(
            new Signature(
                    "a PDB structure",
                    ATOMS,
                    "(?m)(HEADER {4}|CRYST1 {2}|REMARK [ \\d]{3}\\s|TITLE {5}|COMPND {4}|MODEL {5})[^,;\\t\\r\\n]*+$(?=.*^(ATOM  |HETATM|REMARK|COMPND|SEQRES))|(.*^)?(ATOM  |HETATM)[ \\d]{5} [^\\r\\n]{17,21}?( *-?\\d+\\.\\d{3}){3}"),
            new Signature("a CIF or mmCIF structure", ATOMS, "(?m)data_\\S*+\\s.*^(loop_|_\\w+)"),
            new Signature(
                    "a glTF scene",
                    MESH,
                    "\\{(?=.*\"(asset|accessors)\"\\s*:\\s*[\\[{])(?=.*\"(bufferViews?|meshes|scenes)\"\\s*:)"),
            new Signature(
                    "GeoJSON", "CSV with the columns lat and lon", "\\{.{0,200}\"type\"\\s*:\\s*\"FeatureCollection\""),
            new Signature("a COLLADA scene", MESH, "<.*<COLLADA[\\s>]"),
            new Signature("a VTK file", MESH, "(?m)(?:[^\\r\\n]*+\\s++)?(ASCII|BINARY)\\s++DATASET |<.{0,200}VTKFile"),
            new Signature("an ARFF table", "CSV", "(?i)@relation\\s"),
            new Signature("a DIMACS graph", GRAPH, "(c(\\s[^\\r\\n]*+)?+\\s*+){0,100}+p (edge|col|sp|max|min) ++\\d"),
            new Signature("a LEDA graph", GRAPH, "LEDA\\.GRAPH"),
            new Signature("a GDF graph", GRAPH, "(?i)nodedef>"),
            new Signature("a UCINET DL graph", GRAPH, "(?i)dl[\\s,]++n[rc]?\\s*+="),
            new Signature("a Tulip graph", GRAPH, "\\(tlp\\s"));

    /** Here the pattern is for the name of a file inside the archive. */
    private static final List<Signature> ZIPPED = List.of(
            new Signature("a binary Excel workbook", "XLSX or CSV", "xl/workbook\\.bin$"),
            new Signature("an OpenDocument file", "XLSX or CSV", "META-INF/manifest\\.xml$"),
            new Signature("a Word or PowerPoint file", "XLSX or CSV", "word/document\\.xml$|ppt/presentation\\.xml$"),
            new Signature("a PyTorch file", "NPZ", "[^/]*/data\\.pkl$"),
            new Signature("a 3MF model", MESH, "3D/.*\\.model$"));

    private static final Signature PTS = new Signature(
            "a Leica PTS point cloud",
            "XYZ by deleting its first line, the count",
            "\\d++\\s*?[\\r\\n]\\s*+([-+]?[\\d.]++[ \\t]++){2,6}[-+]?[\\d.]++[ \\t]*+([\\r\\n]|$)");
    private static final Signature LGL = new Signature("an LGL graph", "NCOL, " + GRAPH, "\\s*+# \\S++\\s*?[\\r\\n]");

    private UnreadFormats() {}

    static void refuseBinary(SourceFile source) {
        refuse(BINARY, source.head(512), source);
    }

    static void refuseZipped(SourceFile archive, List<SourceFile> files) {
        files.forEach(file -> refuse(ZIPPED, file.name(), archive));
    }

    /** {@code head} is the start of the text, after any comments. */
    static void refuseText(SourceFile source, Lines lines, String head) {
        refuse(TEXT, head, source);
        if (source.extension().equals("lgl") || isLgl(lines)) {
            throw source.fault(LGL.refusal());
        } else if (!XyzReader.isChemical(lines)
                && PTS.start.matcher(head).lookingAt()
                && (source.extension().equals("pts") || head.contains("."))
                && !source.extension().matches("off|adjlist|xyz")) {
            throw source.fault(PTS.refusal());
        } else if (source.extension().matches("pdb|pdbqt|ent")) {
            throw source.fault(TEXT.get(0).refusal());
        }
    }

    /** LGL heads each node's neighbours with what looks like a comment, so those comments recur as data. */
    private static boolean isLgl(Lines lines) {
        if (!LGL.start.matcher(lines.text()).lookingAt()) {
            return false;
        }
        Set<String> neighbours = new HashSet<>();
        int recurring = 0;
        for (Lines probe = lines.copy(); probe.next() && probe.number() < 500; ) {
            List<String> words = probe.words();
            if (words.isEmpty() || words.size() > 2) {
                return false;
            } else if (!words.get(0).equals("#")) {
                neighbours.add(words.get(0));
            } else if (words.size() == 2 && neighbours.contains(words.get(1))) {
                recurring++;
            }
        }
        return recurring > 1;
    }

    private static void refuse(List<Signature> signatures, String start, SourceFile source) {
        for (Signature signature : signatures) {
            if (signature.start.matcher(start).lookingAt()) {
                throw source.fault(signature.refusal());
            }
        }
    }
}
