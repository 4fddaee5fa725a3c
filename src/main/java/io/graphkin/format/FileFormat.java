package io.graphkin.format;

import io.graphkin.format.file.SourceFile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The formats that are read, each with the file name extensions that suggest it. */
public enum FileFormat {
    TU,
    GRAPHML("graphml"),
    GML("gml"),
    GEXF("gexf"),
    DOT("dot", "gv"),
    PAJEK("net", "paj"),
    MATRIX_MARKET("mtx"),
    GRAPH6("g6", "s6", "graph6"),
    NODE_LINK,
    ITEMS("jsonl", "ndjson"),
    EDGE_LIST("edges", "edgelist", "el", "ncol"),
    ADJACENCY,
    DISTANCES,
    SMILES("smi", "smiles"),
    SMILES_TABLE,
    SDF("sdf", "sd", "mol"),
    POINTS,
    XYZ("xyz"),
    PLY("ply"),
    OFF("off");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> extensions;

    FileFormat(String... extensions) {
        this.extensions = List.of(extensions);
    }

    static Optional<FileFormat> byExtension(SourceFile source) {
        return Arrays.stream(values())
                .filter(format -> format.extensions.contains(source.extension()))
                .findFirst();
    }
}
