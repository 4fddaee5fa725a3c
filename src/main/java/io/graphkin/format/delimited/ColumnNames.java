package io.graphkin.format.delimited;

import io.graphkin.format.file.ReadOptions;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The usual names of the column that plays each role, in lower case and in order of preference. */
public final class ColumnNames {
    public static final List<String> FROM =
            List.of("source", "from", "src", "fromnodeid", "source_id", "from_id", "node1", "node_1", "id1", "id_1");
    public static final List<String> TO = List.of(
            "target",
            "to",
            "dst",
            "dest",
            "destination",
            "tonodeid",
            "target_id",
            "to_id",
            "node2",
            "node_2",
            "id2",
            "id_2");
    public static final List<String> SMILES =
            List.of("smiles", "canonical_smiles", "isomeric_smiles", "canonicalsmiles", "isomericsmiles", "smile");
    public static final List<String> LATITUDE = List.of("latitude", "lat");
    public static final List<String> LONGITUDE = List.of("longitude", "lon", "long", "lng");
    public static final List<String> GROUP = List.of("group", "set", "set_id", "cloud", "cloud_id", "shape");
    public static final List<String> TARGET = List.of("target", "class", "label");
    public static final List<String> ROW_NUMBER = List.of("id", "index", "num", "no", "#", "unnamed: 0");

    private static final List<String> THIRD_OF_A_SERIES = List.of("node3", "node_3", "vertex3", "vertex_3", "node_c");

    private static final Set<String> ALL = Stream.of(
                    FROM,
                    TO,
                    SMILES,
                    LATITUDE,
                    LONGITUDE,
                    GROUP,
                    TARGET,
                    ROW_NUMBER,
                    List.of("x", "y", "z", "name", "weight", "mass", "node_id"))
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableSet());

    /** Further names of an edge's ends, which count only in pairs. Neo4j's are among them. */
    private static final List<List<Pattern>> END_PAIRS = Stream.of(
                    List.of(".*:start_id(\\(.*\\))?|_start", ".*:end_id(\\(.*\\))?|_end"),
                    List.of(
                            "(src|source|from|start)[ _.]?(id|node|node_id|vertex|idx|index)",
                            "(dst|dest|target|tgt|to|end)[ _.]?(id|node|node_id|vertex|idx|index)"),
                    List.of("src|source", "tgt|trg|sink"),
                    List.of("head", "tail"),
                    List.of("subject", "object"),
                    List.of("(node|vertex)[ _]?[1a]", "(node|vertex)[ _]?[2b]"))
            .map(pair -> pair.stream().map(Pattern::compile).toList())
            .toList();

    private ColumnNames() {}

    /** The names that an edge's start ({@code end} 0) or its end (1) may have among these, in order of preference. */
    public static List<String> edgeEnd(List<String> names, int end) {
        List<String> usual = end == 0 ? FROM : TO;
        if (hasAny(names, FROM) && hasAny(names, TO)) {
            return usual;
        }
        for (List<Pattern> pair : END_PAIRS) {
            List<String> found = pair.stream()
                    .flatMap(pattern -> names.stream()
                            .map(ReadOptions::normalizeName)
                            .filter(pattern.asMatchPredicate())
                            .limit(1))
                    .toList();
            // A table of triangles names three corners so, and its rows are not edges.
            if (found.size() == 2 && !ColumnNames.hasAny(names, THIRD_OF_A_SERIES)) {
                return List.of(found.get(end));
            }
        }
        return usual;
    }

    static boolean isKnown(String name) {
        return ALL.contains(ReadOptions.normalizeName(name));
    }

    public static boolean hasAny(List<String> names, List<String> role) {
        return names.stream().map(ReadOptions::normalizeName).anyMatch(role::contains);
    }

    /** Whether names show the two ends of edges. */
    public static boolean hasEdgeEndpoints(List<String> names) {
        return (hasAny(names, edgeEnd(names, 0)) && hasAny(names, edgeEnd(names, 1)))
                || Collections.frequency(
                                names.stream().map(ReadOptions::normalizeName).toList(), "node_id")
                        == 2;
    }
}
