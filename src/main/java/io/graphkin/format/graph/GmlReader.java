package io.graphkin.format.graph;

import io.graphkin.format.file.Element;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.support.Fault;
import java.util.Set;
import org.apache.commons.text.StringEscapeUtils;

/** Reads GML. Ids may be numbers or strings, and repeated edges are parallel edges whatever the file declares. */
public final class GmlReader {
    private GmlReader() {}

    public static void read(Lines file, ReadContext readContext) {
        var tokens = new Tokenizer(file, false);
        var document = new Element("document", 0);
        while (!tokens.atEnd()) {
            readPair(tokens, document, 0, readContext);
        }
        document.children("graph")
                .forEach(graph -> readContext.runSkippable(file.name(), graph.line(), () -> {
                    String directed = graph.get("directed").orElse("0");
                    if (!Set.of("0", "1").contains(directed)) {
                        throw file.fault(graph.line(), "directed must be 0 or 1, not " + Fault.quote(directed) + ".");
                    }
                    NodeLinkGraph.add(
                            graph,
                            graph.children("node"),
                            graph.children("edge"),
                            directed.equals("1"),
                            file,
                            readContext);
                }));
    }

    private static void readPair(Tokenizer tokens, Element parent, int depth, ReadContext readContext) {
        tokens.requireDepth(depth);
        int line = tokens.line();
        Element element = parent.add(tokens.value("a key or ']'"), line, readContext);
        if (!tokens.accept("[")) {
            element.setText(unescaped(tokens.value("a value")));
            return;
        }
        while (!tokens.accept("]")) {
            readPair(tokens, element, depth + 1, readContext);
        }
    }

    private static String unescaped(String value) {
        try {
            return value.indexOf('&') < 0 ? value : StringEscapeUtils.unescapeHtml4(value);
        } catch (IllegalArgumentException noSuchCharacter) {
            return value;
        }
    }
}
