package io.graphkin.format.file;

import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.Arrays;
import java.util.List;

/** What a caller may say about how a file is read; see docs/files.md. */
public enum ReadOption {
    FORMAT("format"),
    ENCODING("encoding"),
    DELIMITER("delimiter"),
    DECIMAL("decimal"),
    HEADER("header"),
    ID("id"),
    TARGET("target"),
    LABEL("label"),
    FEATURES("features"),
    WEIGHT("weight"),
    EDGE_LABEL("edgeLabel"),
    FROM("from"),
    TO("to"),
    SMILES("smiles"),
    GROUP("group"),
    MASS("mass"),
    DIRECTED("directed"),
    HYDROGENS("hydrogens"),
    SHEET("sheet"),
    SAMPLE("sample"),
    SKIP_BAD("skipBad");

    private final String publicName;

    ReadOption(String publicName) {
        this.publicName = publicName;
    }

    public String publicName() {
        return publicName;
    }

    public static ReadOption named(String name) {
        List<String> names = Arrays.stream(values()).map(ReadOption::publicName).toList();
        if (!names.contains(name)) {
            throw new Fault(Fault.Code.INVALID_REQUEST, Names.unknown("option", name, names));
        }
        return values()[names.indexOf(name)];
    }
}
