package io.graphkin.format.graph;

import io.graphkin.data.Item;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.TextDecoder;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lines of a node and its neighbours, and networkx's variant with each neighbour on a line of its own. */
public final class AdjacencyListReader {
    private static final Pattern NETWORKX_STAMP = Pattern.compile("#[^\\r\\n]*+\\s++# GMT ");
    private static final Pattern NODE = Pattern.compile("\\([^()]{1,200}+\\)|\"[^\"]*+\"|[^\\s,;\u00A0]++");
    private static final Pattern WEIGHT = Pattern.compile("'weight': *+([^,}]++)");

    private AdjacencyListReader() {}

    /** Whether networkx's comments lead, or lines of very different lengths each start with another whole number. */
    public static boolean recognises(Lines lines) {
        if (NETWORKX_STAMP.matcher(lines.text()).lookingAt()) {
            return true;
        }
        Set<String> nodes = new HashSet<>();
        Set<Integer> lengths = new HashSet<>();
        for (Lines probe = lines.copy(); nodes.size() < 200 && probe.next('#'); ) {
            if (probe.raw().length() > 10_000
                    || !probe.line().matches("\\d++:?+[\\d\\s]*+")
                    || !nodes.add(probe.words().get(0))) {
                return false;
            }
            lengths.add(probe.words().size());
        }
        return lengths.size() > 2;
    }

    public static void read(Lines lines, ReadContext readContext) {
        var graph = new GraphBuilder(lines, readContext);
        boolean multiline = lines.text().contains(" {");
        while (lines.next('#')) {
            List<String> words = nodes(lines);
            String name = words.get(0);
            int node = graph.getOrAddNode(
                    name.endsWith(":") ? name.substring(0, name.length() - 1) : name, lines.number());
            if (multiline) {
                readNeighbourLines(graph, node, lines.count(words.get(words.size() - 1), "neighbours"), lines);
            } else {
                words.stream()
                        .skip(1)
                        .filter(word -> !word.equals(":") && !word.equals("->"))
                        .forEach(word ->
                                graph.addEdge(node, graph.getOrAddNode(word, lines.number()), false, lines.number()));
            }
        }
        boolean stated = readContext.options().peek(ReadOption.DIRECTED).isPresent();
        Item item = graph.toItem(false, edges -> ArcLists.mergeOpposite(edges, graph.nodeCount(), stated, readContext));
        readContext.addRecord(lines.name(), 0, execution -> item);
    }

    private static void readNeighbourLines(GraphBuilder graph, int node, int count, Lines lines) {
        for (int k = 0; k < count; k++) {
            lines.require('#', () -> "all " + count + " neighbours of a node");
            int edge =
                    graph.addEdge(node, graph.getOrAddNode(nodes(lines).get(0), lines.number()), false, lines.number());
            Matcher weight = WEIGHT.matcher(lines.line());
            if (weight.find()) {
                graph.edgeAttributes.set(edge, "weight", weight.group(1));
            }
        }
    }

    private static List<String> nodes(Lines lines) {
        lines.reserveFields();
        List<String> names = NODE.matcher(lines.line())
                .results()
                .map(MatchResult::group)
                .takeWhile(word -> !word.startsWith("#"))
                .map(word -> TextDecoder.normalize(word.replace("\"", "")))
                .toList();
        if (names.isEmpty()) {
            throw lines.unexpected("a node");
        }
        return names;
    }
}
