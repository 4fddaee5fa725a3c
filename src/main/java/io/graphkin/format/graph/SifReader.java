package io.graphkin.format.graph;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.TextDecoder;
import io.graphkin.math.Hashes;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads Cytoscape's simple interaction format: a node, a kind of interaction, and any number of other nodes. Names may
 * hold spaces if the file uses tabs. An interaction that is listed again counts once, as in Cytoscape.
 */
public final class SifReader {

    private SifReader() {}

    /** Whether the first lines all have one of Cytoscape's codes, such as pp for protein and protein, in second place. */
    public static boolean recognises(String head) {
        return !head.isEmpty()
                && head.lines()
                        .limit(5)
                        .allMatch(line -> line.matches("\\S++\\s++(pp|pd|pr|rc|cr|gl|pm|mp)\\s++[A-Za-z].*+"));
    }

    public static void read(Lines lines, ReadContext readContext) {
        var graph = new GraphBuilder(lines, readContext);
        boolean tabs =
                Pattern.compile("\\S *+\\t++ *+\\S").matcher(lines.text()).find();
        boolean directed = readContext.options().flag(ReadOption.DIRECTED).orElse(false);
        // By the kind of interaction, its pairs of nodes, each packed into one number.
        Map<String, LongSet> seen = new HashMap<>();
        while (lines.next('#')) {
            lines.reserveFields();
            List<String> words = (tabs ? Arrays.stream(lines.line().split("\t", -1)) : lines.words().stream())
                    .map(TextDecoder::normalize)
                    .filter(word -> !word.isEmpty())
                    .toList();
            if (words.isEmpty() || words.size() == 2) {
                throw lines.unexpected("a node alone, or a node, an interaction and other nodes");
            }
            int source = graph.getOrAddNode(words.get(0), lines.number());
            for (int k = 2; k < words.size(); k++) {
                readContext.reserve(120);
                int target = graph.getOrAddNode(words.get(k), lines.number());
                boolean swap = !directed && target < source;
                long pair = (long) (swap ? target : source) << Integer.SIZE | (swap ? source : target);
                if (seen.computeIfAbsent(words.get(1), kind -> new LongOpenHashSet(1))
                        .add(Hashes.mix(pair))) {
                    graph.edgeAttributes.set(
                            graph.addEdge(source, target, directed, lines.number()), "label", words.get(1));
                } else {
                    readContext.warn(
                            "Interactions that repeat an earlier one were dropped. If their direction matters, set the option directed.");
                }
            }
        }
        graph.submit(0, directed);
    }
}
