package io.graphkin.format;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.SourceFile;
import io.graphkin.format.graph.AdjacencyListReader;
import io.graphkin.format.graph.Graph6Reader;
import io.graphkin.format.graph.SifReader;
import io.graphkin.format.item.JsonFileReader;
import io.graphkin.format.item.JsonShape;
import io.graphkin.format.molecule.Mol2Reader;
import io.graphkin.format.molecule.SdfReader;
import io.graphkin.format.molecule.SmilesListReader;
import io.graphkin.format.points.ObjReader;
import io.graphkin.format.points.OffReader;
import io.graphkin.format.points.XyzReader;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Works out the format of a text file from its content and its name. To recognise another format, add its signature to
 * {@link #RULES}; to refuse one by name, add it to {@link UnreadFormats}.
 *
 * <p>Binary formats are recognised by {@link ItemFileReader} before it decodes any text. A text that no rule recognises is
 * taken for a table, and goes to {@link TableFormatDetector}.
 */
final class TextFormatDetector {
    private static final int HEAD_LENGTH = 4096;
    private static final Pattern COMMENT =
            Pattern.compile("\\G\\s*+(?:[#%][^\\r\\n]*+|//[^\\r\\n]*+|/\\*.*?\\*/)", Pattern.DOTALL);
    private static final Predicate<Text> JSON_OBJECTS = startsWith("(\\[\\s*+)?\\{\\s*+\"");

    private static final Predicate<Text> STL_START = startsWith("solid\\b[^\\r\\n]*+\\s++facet\\s");

    /** The rules are tried in this order, and the first that applies decides. */
    private static final List<Rule> RULES = List.of(
            // These signatures are sure enough to overrule the file's name.
            signature(FileFormat.MATRIX_MARKET, TextFormatDetector::hasMatrixMarketBanner),
            TextFormatDetector::refuseUnreadFormats,
            refusal(
                    TextFormatDetector::isBinary,
                    "This is a binary file of a kind that is not read. Save it as CSV or another of the formats in docs/files.md."),
            signature(FileFormat.GRAPHML, startsWith("(?=<).*<(\\w+:)?graphml[\\s>]")),
            signature(FileFormat.GEXF, startsWith("(?=<).*<gexf[\\s>]")),
            signature(
                    FileFormat.DOT, startsWith("(strict\\s++)?(di)?graph(\\s++(\"[^\"]*+\"|[^\\s{\\[,]++))?\\s*+\\{")),
            signature(FileFormat.GML, startsWith("((creator|version)\\s[^\\r\\n]*+\\s++){0,3}graph\\s*+\\[")),
            signature(FileFormat.PAJEK, startsWith("\\*(vertices|network)\\b")),
            signature(FileFormat.PLY, startsWith("ply\\s++(format|comment)")),
            signature(
                    FileFormat.PCD,
                    startsWith("(version\\s++[.\\d]++\\s++)?(fields|columns)\\s.*\\sdata\\s++(ascii|binary)")),
            signature(FileFormat.STL, TextFormatDetector::isStl),
            signature(FileFormat.OBJ, text -> ObjReader.recognises(text.head())),
            signature(FileFormat.EDGE_INDEX, text -> text.json() == JsonShape.EDGE_INDEX),
            signature(FileFormat.CYTOSCAPE, text -> text.json() == JsonShape.CYTOSCAPE),
            signature(FileFormat.NODE_LINK, JSON_OBJECTS.and(text -> JsonFileReader.isNodeLink(text.whole()))),
            signature(FileFormat.ITEMS, JSON_OBJECTS),
            signature(FileFormat.MOL2, text -> Mol2Reader.recognises(text.head())),
            signature(FileFormat.SDF, text -> SdfReader.recognises(text.head())),
            signature(FileFormat.OFF, text -> OffReader.recognises(text.firstLine())),
            TextFormatDetector::formatOfExtension,
            // These could match by chance, so they count only if the name says nothing.
            signature(FileFormat.XYZ, text -> XyzReader.isChemical(text.lines())),
            signature(
                    FileFormat.SMILES,
                    text -> SmilesListReader.hasExtensions(
                            text.head(), text.lines().execution())),
            signature(FileFormat.SIF, text -> SifReader.recognises(text.head())),
            signature(FileFormat.ADJACENCY_LIST, text -> AdjacencyListReader.recognises(text.lines())),
            signature(FileFormat.GRAPH6, TextFormatDetector::isGraph6),
            refusal(
                    TextFormatDetector::isXmlOrJson,
                    "This is not GraphML, GEXF, a node-link graph or JSON items, or its start is damaged."));

    /** One step of detection. It returns a format, returns none to pass on to the next rule, or throws a fault. */
    private interface Rule {
        Optional<FileFormat> apply(Text text);
    }

    /**
     * What the rules look at.
     *
     * @param lines a cursor at the start, which a rule must copy before it moves it
     * @param head the first characters after any leading comments, without the space round them
     */
    private record Text(SourceFile source, Lines lines, String head, JsonShape json) {
        String whole() {
            return lines.text();
        }

        String firstLine() {
            return head.lines().findFirst().orElse("").strip();
        }
    }

    private TextFormatDetector() {}

    /** The format of a text; empty if it is to be read as a table. */
    static Optional<FileFormat> detect(SourceFile source, Lines lines, JsonShape json) {
        var text = new Text(source, lines, headAfterComments(lines.text()), json);
        for (Rule rule : RULES) {
            Optional<FileFormat> format = rule.apply(text);
            if (format.isPresent()) {
                return format;
            }
        }
        return Optional.empty();
    }

    /** The format of a text that its content shows to be a mesh, whose vertices may be wanted as points. */
    static Optional<FileFormat> detectMesh(SourceFile source, Lines lines) {
        var text = new Text(source, lines, headAfterComments(lines.text()), JsonShape.OTHER);
        if (ObjReader.recognises(text.head())) {
            return Optional.of(FileFormat.OBJ);
        } else if (OffReader.recognises(text.firstLine())) {
            return Optional.of(FileFormat.OFF);
        }
        return isStl(text) ? Optional.of(FileFormat.STL) : Optional.empty();
    }

    private static boolean isStl(Text text) {
        return STL_START.test(text);
    }

    private static Optional<FileFormat> refuseUnreadFormats(Text text) {
        UnreadFormats.refuseText(text.source(), text.lines(), text.head());
        return Optional.empty();
    }

    private static String headAfterComments(String text) {
        Matcher comment = COMMENT.matcher(text);
        int start = 0;
        while (comment.find()) {
            start = comment.end();
        }
        return text.substring(start, Math.min(text.length(), start + HEAD_LENGTH))
                .strip();
    }

    private static Rule signature(FileFormat format, Predicate<Text> matches) {
        return text -> matches.test(text) ? Optional.of(format) : Optional.empty();
    }

    private static Rule refusal(Predicate<Text> matches, String message) {
        return text -> {
            if (matches.test(text)) {
                throw text.source().fault(message);
            }
            return Optional.empty();
        };
    }

    /** Matches the start of the head, in either case. A dot matches line ends too. */
    private static Predicate<Text> startsWith(String regex) {
        Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
        return text -> pattern.matcher(text.head()).lookingAt();
    }

    /** The banner looks like a comment, so it is not in the head. */
    private static boolean hasMatrixMarketBanner(Text text) {
        String banner = "%%MatrixMarket";
        return text.whole().stripLeading().regionMatches(true, 0, banner, 0, banner.length());
    }

    private static boolean isBinary(Text text) {
        long controlCharacters = text.head().chars().filter(next -> next < '\t').count();
        return controlCharacters > 2 && text.head().indexOf('\0') >= 0;
    }

    /** A file that is named as a list of SMILES may be a table after all. */
    private static Optional<FileFormat> formatOfExtension(Text text) {
        return FileFormat.byExtension(text.source())
                .filter(format -> format != FileFormat.SMILES || !SmilesListReader.isTable(text.lines()));
    }

    /** Short SMILES such as CC are valid graph6 too, and far more likely. */
    private static boolean isGraph6(Text text) {
        List<String> lines = text.head()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(3)
                .toList();
        return !lines.isEmpty()
                && lines.stream().allMatch(Graph6Reader::recognises)
                && !lines.stream().allMatch(line -> line.matches("[BCNOPSFIcnoslr]+"));
    }

    private static boolean isXmlOrJson(Text text) {
        return text.head().startsWith("<") || text.source().extension().equals("json");
    }
}
