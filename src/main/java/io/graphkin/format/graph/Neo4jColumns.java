package io.graphkin.format.graph;

import io.graphkin.format.file.ReadOptions;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Neo4j's column names, such as {@code personId:ID(Person)}, {@code :START_ID} and {@code cost:float}. */
final class Neo4jColumns {
    private static final Pattern ID_SPACE = Pattern.compile("(?i):(?:start_|end_)?id\\(([^()]++)\\)$");
    private static final Pattern VALUE_TYPE =
            Pattern.compile(":(int|long|short|byte|float|double|boolean|string|char|date|datetime)(\\[\\])?$");

    private Neo4jColumns() {}

    static boolean isId(String name) {
        return name.matches("(?i).*:id(\\(.*\\))?|_id");
    }

    static boolean isStart(String name) {
        return name.matches("(?i).*:start_id(\\(.*\\))?|_start");
    }

    /** Ids need differ only within a named space, so they get its name as a prefix. */
    static String idSpace(String name) {
        Matcher space = ID_SPACE.matcher(name);
        return space.find() ? space.group(1) + ":" : "";
    }

    /** A column's name as an attribute: in lower case, and without its type. */
    static String attributeName(String name) {
        String key = ReadOptions.normalizeName(name);
        return switch (key) {
            case ":label", "_labels" -> "label";
            case ":type", "_type" -> "type";
            default -> VALUE_TYPE.matcher(key).replaceFirst("");
        };
    }
}
