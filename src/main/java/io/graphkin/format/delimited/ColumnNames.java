package io.graphkin.format.delimited;

import io.graphkin.format.file.ReadOptions;
import java.util.Collections;
import java.util.List;
import java.util.Set;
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

    private ColumnNames() {}

    static boolean isKnown(String name) {
        return ALL.contains(ReadOptions.normalizeName(name));
    }

    public static boolean hasAny(List<String> names, List<String> role) {
        return names.stream().map(ReadOptions::normalizeName).anyMatch(role::contains);
    }

    /** Whether names show the two ends of edges. */
    public static boolean hasEdgeEndpoints(List<String> names) {
        return (hasAny(names, FROM) && hasAny(names, TO))
                || Collections.frequency(
                                names.stream().map(ReadOptions::normalizeName).toList(), "node_id")
                        == 2;
    }
}
