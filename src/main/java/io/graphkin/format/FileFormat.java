package io.graphkin.format;

import io.graphkin.format.file.SourceFile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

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
    OFF("off"),
    OBJ("obj"),
    STL("stl"),
    PCD("pcd"),
    ADJACENCY_LIST("adjlist"),
    SIF("sif"),
    CYTOSCAPE("cyjs"),
    EDGE_INDEX,
    NODE_EDGE_TABLES,
    OGB;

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

    /** Whether the format is a meaning given to rows, which may come from text, a workbook or JSON. */
    boolean isTable() {
        return Set.of(EDGE_LIST, ADJACENCY, DISTANCES, SMILES_TABLE, POINTS).contains(this);
    }
}
