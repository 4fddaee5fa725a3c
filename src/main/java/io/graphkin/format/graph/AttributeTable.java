package io.graphkin.format.graph;

import static java.util.Objects.requireNonNull;

import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The named values that a file gives its nodes, its edges or the graph itself, as text. There is a column for each
 * field, and a row for each owner, which is one node, edge or graph.
 */
final class AttributeTable {
    private final Lines file;
    private final ReadContext readContext;
    private final Map<String, List<@Nullable String>> columns = new LinkedHashMap<>();
    private final IntArrayList lines = new IntArrayList();

    AttributeTable(Lines file, ReadContext readContext) {
        this.file = file;
        this.readContext = readContext;
    }

    /** Adds an owner of values, first met on {@code line}, and returns its number. */
    int addOwner(int line) {
        lines.add(line);
        return lines.size() - 1;
    }

    /** An empty value counts as none. */
    void set(int owner, String field, String value) {
        if (value.isEmpty()) {
            return;
        }
        List<@Nullable String> column =
                columns.computeIfAbsent(ReadOptions.normalizeName(field), unused -> new ArrayList<>());
        readContext.reserve(60 + 8.0 * Math.max(0, owner - column.size()));
        while (column.size() <= owner) {
            column.add(null);
        }
        column.set(owner, value);
    }

    List<String> fields() {
        return List.copyOf(columns.keySet());
    }

    /** Removes a field and returns its value for every owner. */
    private List<@Nullable String> take(String field) {
        List<@Nullable String> column = requireNonNull(columns.remove(field));
        column.addAll(Collections.nCopies(lines.size() - column.size(), null));
        return column;
    }

    /** The field that plays a role, if there is one. */
    Optional<String> choose(ReadOption option, List<String> usual) {
        List<String> fields = fields();
        int index = readContext.options().chooseField(option, fields, usual);
        return index < 0 ? Optional.empty() : Optional.of(fields.get(index));
    }

    boolean isComplete(String field) {
        List<@Nullable String> column = columns.get(field);
        return column != null && column.size() == lines.size() && !column.contains(null);
    }

    /** Takes a field as texts; those missing get {@code fallback}, with a warning. */
    List<String> takeTexts(String field, String fallback) {
        List<@Nullable String> column = take(field);
        int missing = column.indexOf(null);
        if (missing >= 0) {
            readContext.warn(file.name() + ", line " + lines.getInt(missing) + ": " + Fault.quote(field)
                    + " is missing, first here, and was taken as " + Fault.quote(fallback) + ".");
        }
        return column.stream()
                .map(value -> value == null ? fallback : InputNumbers.normalizeId(value))
                .toList();
    }

    /** Takes a field as one number per owner; those missing get 1. */
    double[] takeWeights(String field) {
        List<String> texts = takeTexts(field, "1");
        return IntStream.range(0, texts.size())
                .mapToDouble(owner -> number(texts.get(owner), field, owner))
                .toArray();
    }

    /** Takes fields, each a number or a list of them, as one row per owner. */
    Matrix takeRows(List<String> fields) {
        List<List<@Nullable String>> taken =
                fields.stream().distinct().map(this::take).toList();
        var numbers = new DoubleArrayList();
        int width = 0;
        for (int owner = 0; owner < lines.size(); owner++) {
            for (int k = 0; k < taken.size(); k++) {
                String value = Objects.requireNonNullElse(taken.get(k).get(owner), "");
                readContext.reserve(40.0 * value.length());
                for (String part :
                        value.replaceAll("^[\\[(]|[\\])]$", "").strip().split("\\s*+[,;|]\\s*+|\\s++", -1)) {
                    numbers.add(number(part, fields.get(k), owner));
                }
            }
            width = owner == 0 ? numbers.size() : width;
            if (numbers.size() != (owner + 1L) * width) {
                throw file.fault(
                        lines.getInt(owner),
                        "This node has " + (numbers.size() - owner * width) + " features, but the first has " + width
                                + ".");
            }
        }
        return new Matrix(lines.size(), width, numbers.toDoubleArray());
    }

    private double number(String text, String field, int owner) {
        double value = InputNumbers.parse(text);
        if (Double.isNaN(value)) {
            throw file.fault(
                    lines.getInt(owner),
                    "Expected a number for " + Fault.quote(field) + ", but found " + Fault.quote(text) + ".");
        }
        return value;
    }
}
