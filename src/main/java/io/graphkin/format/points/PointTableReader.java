package io.graphkin.format.points;

import io.graphkin.data.Item;
import io.graphkin.data.PointSet;
import io.graphkin.format.delimited.ColumnNames;
import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.delimited.Row;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.math.Matrix;
import io.graphkin.support.Fault;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table with one point per row. A column may group the rows into several sets. */
public final class PointTableReader {
    private static final Pattern ID_NAME = Pattern.compile("(?i:.*[ _.-]id|id[ _.-].*)|.*[a-z](Id|ID)");

    /** The points of one set so far. */
    private record PartialSet(int line, @Nullable Object target, DoubleArrayList coordinates, DoubleArrayList masses) {}

    private final DelimitedTable table;
    private final ReadContext readContext;
    private final List<String> names;
    private final int group;
    private final int target;
    private final int mass;
    private final int[] axes;
    private final Map<String, PartialSet> sets = new LinkedHashMap<>();

    private PointTableReader(DelimitedTable table, int maxAxes, ReadContext readContext) {
        this.table = table;
        this.readContext = readContext;
        names = table.names();
        ReadOptions options = readContext.options();
        int[] named = options.listedFields(ReadOption.FEATURES, names).orElseGet(this::namedAxes);
        group = chooseGroup(table, named.length > 0, readContext);
        target = options.chooseField(ReadOption.TARGET, names, group < 0 ? List.of() : ColumnNames.TARGET);
        // Among unnamed measurements, a mass or a weight is one more of them.
        boolean massIsAxis = named.length == 0
                || Arrays.stream(named)
                        .anyMatch(
                                axis -> Set.of("mass", "weight").contains(ReadOptions.normalizeName(names.get(axis))));
        mass = options.chooseField(ReadOption.MASS, names, massIsAxis ? List.of() : List.of("mass", "weight"));
        axes = named.length > 0
                ? named
                : IntStream.range(0, names.size())
                        .filter(this::isMeasurement)
                        .limit(maxAxes)
                        .toArray();
        if (axes.length == 0) {
            throw table.fault(
                    "No column holds coordinates. Name them with the option features, or set the option format.");
        }
        options.recordChoice(
                ReadOption.FEATURES, Arrays.stream(axes).mapToObj(names::get).collect(Collectors.joining(",")));
        Set<Integer> used = IntStream.concat(Arrays.stream(axes), IntStream.of(group, target, mass))
                .boxed()
                .collect(Collectors.toSet());
        readContext.warnIgnored(
                "columns",
                IntStream.range(0, names.size())
                        .filter(column -> !used.contains(column) && !table.isIndex(column))
                        .mapToObj(names::get)
                        .toList());
        warnOfUncertainAxes(named.length > 0);
    }

    /** Among unnamed measurements, a column of numbers with a name such as SET may be one more of them. */
    private static int chooseGroup(DelimitedTable table, boolean hasNamedAxes, ReadContext readContext) {
        ReadOptions options = readContext.options();
        int group = options.chooseField(ReadOption.GROUP, table.names(), ColumnNames.GROUP);
        if (group < 0 || hasNamedAxes || options.peek(ReadOption.GROUP).isPresent() || !table.isNumeric(group)) {
            return group;
        }
        String name = table.names().get(group);
        // Genes are named in capitals, and their tables name each row.
        if (name.equals(name.toUpperCase(Locale.ROOT)) && group > 0 && !table.isNumeric(0)) {
            options.recordChoice(ReadOption.GROUP, "");
            readContext.warn("The column " + Fault.quote(name)
                    + " was read as a coordinate. If it splits the rows into sets, name it with the option group.");
            return -1;
        }
        readContext.warn("The column " + Fault.quote(name)
                + " split the rows into sets. If it is a coordinate, set the option group to nothing.");
        return group;
    }

    private void warnOfUncertainAxes(boolean named) {
        List<String> axisNames = Arrays.stream(axes).mapToObj(names::get).toList();
        if (axes.length == 2
                && ColumnNames.hasAny(axisNames, ColumnNames.LATITUDE)
                && ColumnNames.hasAny(axisNames, ColumnNames.LONGITUDE)) {
            readContext.warn(
                    "Latitude and longitude are plain coordinates to a method, which puts longitudes 179 and -179 far apart. For distances on the globe, set its parameter metric to great-circle, or use a spherical method and its parameter coordinates.");
        }
        if (named) {
            return;
        }
        if (table.countsRows(axes[0]) && axes.length > 1) {
            readContext.warn(
                    "The column " + Fault.quote(axisNames.get(0))
                            + " counts the rows, but was read as a coordinate. To leave it out, list the others in the option features.");
        }
        if (IntStream.range(0, names.size())
                .anyMatch(column -> table.isNumeric(column) && isIdentifier(column) && column != group)) {
            readContext.warn(
                    "Columns named as ids were left out, and every other column of numbers is a coordinate. To choose, set the option features.");
        }
    }

    private boolean isIdentifier(int column) {
        return ID_NAME.matcher(names.get(column)).matches()
                && table.sample(column)
                        .map(InputNumbers::normalizeId)
                        .allMatch(cell -> cell.chars().allMatch(Character::isDigit));
    }

    /** Unless columns are named, at most {@code maxAxes} of them are coordinates. */
    public static void read(DelimitedTable table, int maxAxes, ReadContext readContext) {
        var reader = new PointTableReader(table, maxAxes, readContext);
        boolean numericTarget = reader.target >= 0 && table.isNumeric(reader.target);
        table.forEachRow(row -> reader.readPoint(row, table.target(row, reader.target, numericTarget)));
        reader.sets.forEach((id, set) -> readContext.addRecord(
                table.fileName(),
                set.line,
                execution -> new Item(
                        new PointSet(
                                new Matrix(set.masses.size(), reader.axes.length, set.coordinates.toDoubleArray())),
                        reader.mass < 0 ? null : set.masses.toDoubleArray(),
                        reader.group < 0 ? null : id,
                        set.target,
                        null)));
    }

    /** Latitude and longitude, or x, y and perhaps z; none if the table has neither. */
    private int[] namedAxes() {
        List<String> keys = names.stream().map(ReadOptions::normalizeName).toList();
        for (List<List<String>> roles : List.of(
                List.of(ColumnNames.LATITUDE, ColumnNames.LONGITUDE),
                List.of(List.of("x"), List.of("y"), List.of("z")))) {
            int[] found = roles.stream()
                    .mapToInt(role -> role.stream()
                            .mapToInt(keys::indexOf)
                            .filter(index -> index >= 0)
                            .findFirst()
                            .orElse(-1))
                    .toArray();
            if (found[0] >= 0 && found[1] >= 0) {
                return Arrays.stream(found).filter(index -> index >= 0).toArray();
            }
        }
        return new int[0];
    }

    private boolean isMeasurement(int column) {
        String name = ReadOptions.normalizeName(names.get(column));
        boolean hasRole = column == group
                || column == target
                || column == mass
                || table.isIndex(column)
                || isIdentifier(column)
                || ColumnNames.ROW_NUMBER.contains(name)
                || ColumnNames.TARGET.contains(name);
        return !hasRole && table.isNumeric(column);
    }

    private void readPoint(Row row, @Nullable Object rowTarget) {
        double[] point =
                Arrays.stream(axes).mapToDouble(axis -> table.number(row, axis)).toArray();
        double pointMass = mass < 0 ? 1 : table.number(row, mass);
        if (pointMass < 0) {
            throw table.file().fault(row.line(), "The mass " + pointMass + " is negative.");
        }
        PartialSet set =
                sets.computeIfAbsent(group < 0 ? "" : InputNumbers.normalizeId(table.require(row, group)), id -> {
                    readContext.reserve(400);
                    return new PartialSet(row.line(), rowTarget, new DoubleArrayList(), new DoubleArrayList());
                });
        if (!Objects.equals(set.target, rowTarget)) {
            throw table.file()
                    .fault(
                            row.line(),
                            "A set has one target, but this row's differs from that on line " + set.line
                                    + ". Set the option target to nothing to ignore it.");
        }
        readContext.reserve(16.0 * (point.length + 1));
        set.coordinates.addElements(set.coordinates.size(), point);
        set.masses.add(pointMass);
    }
}
