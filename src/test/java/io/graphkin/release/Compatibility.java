package io.graphkin.release;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Finds where an answer would break a program written against a release's answer. Fields may be added.
 *
 * @param tolerance by how much numbers may differ, as a share of the larger of 1 and their size
 * @param corrected whether the method's version was raised, so that only the fields and the parameters must stay
 */
record Compatibility(double tolerance, boolean corrected) {
    /** Prose, and what describes one run and not its result. */
    private static final Set<String> FREE = Set.of(
            "summary",
            "description",
            "reference",
            "example",
            "warnings",
            "iterations",
            "residual",
            "cached",
            "solved",
            "skipped",
            "hash",
            "bytes",
            "createdAt");

    /** Lists of what a method offers, which may grow. */
    private static final Set<String> GROWING = Set.of("inputs", "operations", "includes", "enum");

    private static final Set<String> KEPT_BY_CORRECTIONS = Set.of("method", "params", "kind", "ids");

    List<String> breaks(JsonNode released, JsonNode actual) {
        List<String> found = new ArrayList<>();
        compare("", released, actual, found);
        return found;
    }

    private void compare(String pointer, JsonNode released, JsonNode actual, List<String> found) {
        if (released.getNodeType() != actual.getNodeType()) {
            found.add(change(pointer, released, actual));
        } else if (released.isObject()) {
            released.properties()
                    .forEach(field -> compareField(pointer, field.getKey(), field.getValue(), actual, found));
        } else if (released.isArray() && released.size() == actual.size()) {
            for (int index = 0; index < released.size(); index++) {
                compare(pointer + "/" + index, released.get(index), actual.get(index), found);
            }
        } else if (!corrected && !isSame(released, actual)) {
            found.add(change(pointer, released, actual));
        }
    }

    private void compareField(String parent, String name, JsonNode released, JsonNode object, List<String> found) {
        String pointer = parent + "/" + name;
        JsonNode actual = object.path(name);
        // A parameter may have any name, and an item's hash is a result.
        boolean isData = parent.endsWith("/params") || parent.endsWith("/properties") || parent.contains("/items/");
        boolean holds = true;
        if (actual.isMissingNode()) {
            holds = false;
        } else if (!isData && FREE.contains(name)) {
            holds = released.getNodeType() == actual.getNodeType();
        } else if (!isData && GROWING.contains(name)) {
            holds = actual.valueStream()
                    .toList()
                    .containsAll(released.valueStream().toList());
        } else if (!isData && name.equals("minimum")) {
            holds = actual.asDouble() <= released.asDouble();
        } else if (!isData && name.equals("maximum")) {
            holds = actual.asDouble() >= released.asDouble();
        } else if (KEPT_BY_CORRECTIONS.contains(name)) {
            new Compatibility(tolerance, false).compare(pointer, released, actual, found);
        } else {
            compare(pointer, released, actual, found);
        }
        if (!holds) {
            found.add(change(pointer, released, actual));
        }
    }

    private boolean isSame(JsonNode released, JsonNode actual) {
        if (!released.isNumber()) {
            return released.equals(actual);
        }
        double scale = Math.max(1, Math.abs(released.asDouble()));
        return Math.abs(released.asDouble() - actual.asDouble()) <= tolerance * scale;
    }

    private static String change(String pointer, JsonNode released, JsonNode actual) {
        return pointer + " was " + released + " and is " + (actual.isMissingNode() ? "missing" : actual);
    }
}
