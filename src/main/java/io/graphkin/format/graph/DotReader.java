package io.graphkin.format.graph;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.TextDecoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Reads Graphviz's DOT language: every graph in the file, with edge chains, subgraphs and default attributes. */
public final class DotReader {
    /** What a pair of braces passes on to what is inside it, and the nodes met there. */
    private record Scope(
            Map<String, String> nodeDefaults, Map<String, String> edgeDefaults, Set<Integer> nodes, int depth) {
        Scope inner() {
            return new Scope(
                    new LinkedHashMap<>(nodeDefaults),
                    new LinkedHashMap<>(edgeDefaults),
                    new LinkedHashSet<>(),
                    depth + 1);
        }
    }

    private final Tokenizer tokens;
    private final GraphBuilder draft;
    private final ReadContext readContext;
    private final boolean strict;
    private final boolean directed;

    /** In a strict graph, the number of the one edge between each pair. */
    private final Map<List<Integer>, Integer> edgeOfPair = new HashMap<>();

    private DotReader(Tokenizer tokens, GraphBuilder draft, ReadContext readContext) {
        this.tokens = tokens;
        this.draft = draft;
        this.readContext = readContext;
        strict = tokens.accept("strict");
        directed = tokens.accept("digraph");
        if (!directed) {
            tokens.expect("graph");
        }
    }

    public static void read(Lines file, ReadContext readContext) {
        var tokens = new Tokenizer(file, true);
        while (!tokens.atEnd()) {
            int line = tokens.line();
            var reader = new DotReader(tokens, new GraphBuilder(file, readContext), readContext);
            if (tokens.isValue()) {
                reader.draft.graphAttributes.set(0, "name", reader.id());
            }
            reader.block(new Scope(Map.of(), Map.of(), Set.of(), 0).inner());
            reader.draft.submit(line, reader.directed);
            tokens.accept(";");
        }
    }

    private String id() {
        var id = new StringBuilder(tokens.value("a name"));
        while (tokens.accept("+")) {
            id.append(tokens.value("a string"));
        }
        return TextDecoder.normalize(id.toString());
    }

    private void block(Scope scope) {
        tokens.requireDepth(scope.depth);
        tokens.expect("{");
        while (!tokens.accept("}")) {
            readContext.execution().checkpoint();
            if (tokens.accept("node")) {
                scope.nodeDefaults.putAll(attributeLists());
            } else if (tokens.accept("edge")) {
                scope.edgeDefaults.putAll(attributeLists());
            } else if (tokens.accept("graph")) {
                attributeLists().forEach((name, value) -> setOfGraph(scope, name, value));
            } else if (!tokens.accept(";")) {
                statement(scope);
            }
        }
    }

    private void setOfGraph(Scope scope, String name, String value) {
        if (scope.depth == 1) {
            draft.graphAttributes.set(0, name, value);
        }
    }

    /** An assignment, some nodes, or a chain of edges. */
    private void statement(Scope scope) {
        int line = tokens.line();
        boolean startsWithBlock = atBlock();
        String first = startsWithBlock ? "" : id();
        if (!startsWithBlock && tokens.accept("=")) {
            setOfGraph(scope, first, id());
            return;
        }
        List<Collection<Integer>> chain =
                new ArrayList<>(List.of(startsWithBlock ? subgraph(scope) : nodes(first, scope)));
        while (tokens.is("--") || tokens.is("->")) {
            tokens.expect(directed ? "->" : "--");
            readContext.reserve(100);
            chain.add(atBlock() ? subgraph(scope) : nodes(id(), scope));
        }
        Map<String, String> attributes = attributeLists();
        if (chain.size() == 1 && !startsWithBlock) {
            chain.get(0).forEach(node -> set(draft.nodeAttributes, node, attributes));
        }
        for (int link = 1; link < chain.size(); link++) {
            for (int source : chain.get(link - 1)) {
                chain.get(link)
                        .forEach(target -> set(draft.edgeAttributes, edge(source, target, scope, line), attributes));
            }
        }
    }

    private boolean atBlock() {
        return tokens.is("{") || tokens.is("subgraph");
    }

    private Collection<Integer> subgraph(Scope scope) {
        if (tokens.accept("subgraph") && tokens.isValue()) {
            id();
        }
        Scope inner = scope.inner();
        block(inner);
        scope.nodes.addAll(inner.nodes);
        return inner.nodes;
    }

    /** A list of nodes with commas between, whose first id has been taken. Ports are dropped. */
    private Collection<Integer> nodes(String firstId, Scope scope) {
        List<Integer> nodes = new ArrayList<>();
        for (String id = firstId; id != null; id = tokens.accept(",") ? id() : null) {
            while (tokens.accept(":")) {
                id();
            }
            int known = draft.nodeCount();
            int node = draft.getOrAddNode(id, tokens.line());
            if (node == known) {
                set(draft.nodeAttributes, node, scope.nodeDefaults);
            }
            nodes.add(node);
        }
        scope.nodes.addAll(nodes);
        return nodes;
    }

    private int edge(int source, int target, Scope scope, int line) {
        Supplier<Integer> adding = () -> {
            readContext.reserve(strict ? 150 : 0);
            int edge = draft.addEdge(source, target, directed, line);
            set(draft.edgeAttributes, edge, scope.edgeDefaults);
            return edge;
        };
        List<Integer> pair = directed || source <= target ? List.of(source, target) : List.of(target, source);
        return strict ? edgeOfPair.computeIfAbsent(pair, unused -> adding.get()) : adding.get();
    }

    /** {@code \N} is Graphviz's own default label, and so says nothing. */
    private static void set(AttributeTable attributes, int owner, Map<String, String> values) {
        values.forEach((name, value) -> attributes.set(owner, name, value.equals("\\N") ? "" : value));
    }

    private Map<String, String> attributeLists() {
        Map<String, String> attributes = new LinkedHashMap<>();
        while (tokens.accept("[")) {
            while (!tokens.accept("]")) {
                if (!tokens.accept(",") && !tokens.accept(";")) {
                    readContext.reserve(150);
                    attributes.put(id(), tokens.accept("=") ? id() : "true");
                }
            }
        }
        return attributes;
    }
}
