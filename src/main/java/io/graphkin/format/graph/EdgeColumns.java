package io.graphkin.format.graph;

import io.graphkin.format.delimited.ColumnNames;
import io.graphkin.format.delimited.DelimitedTable;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which columns of an edge table hold the ends of the edges, and what its other columns are called. */
public record EdgeColumns(List<String> names, int from, int to, int group) {
    private static final Pattern KONECT = Pattern.compile("%\\s*+(sym|asym|bip)\\s++[a-z]++");
    private static final Pattern UNIX_TIME = Pattern.compile("(1\\d|[5-9])\\d{8}(\\.\\d+)?");

    static EdgeColumns of(DelimitedTable table, ReadContext readContext) {
        ReadOptions options = readContext.options();
        List<String> names = new ArrayList<>(table.names());
        if (names.size() < 2) {
            throw table.fault("An edge list needs two columns, but this has one.");
        }
        int group = options.chooseField(ReadOption.GROUP, names, List.of("graph", "graph_id", "group"));
        int namedFrom = options.chooseField(ReadOption.FROM, names, ColumnNames.edgeEnd(names, 0));
        int namedTo = options.chooseField(ReadOption.TO, names, ColumnNames.edgeEnd(names, 1));
        int[] free = IntStream.range(0, names.size())
                .filter(column -> column != group && !table.isIndex(column))
                .toArray();
        if (free.length < 2) {
            throw unclear(table);
        }
        boolean triples = namedFrom < 0 && namedTo < 0 && group < 0 && holdsTriples(table);
        int from = namedFrom >= 0 ? namedFrom : free[0];
        int to = namedTo >= 0 ? namedTo : free[triples ? 2 : 1];
        if (from == to) {
            throw unclear(table);
        }
        options.recordChoice(ReadOption.FROM, names.get(from));
        options.recordChoice(ReadOption.TO, names.get(to));
        boolean otherText = free.length > 2
                && !table.isNumeric(free[2])
                && table.sample(free[2]).noneMatch(cell -> cell.startsWith("{"));
        if ((namedFrom < 0 || namedTo < 0) && (otherText || (table.hasHeader() && free.length > 2))) {
            readContext.warn("The columns " + Fault.quote(names.get(from)) + " and " + Fault.quote(names.get(to))
                    + " were taken for the ends of the edges. To choose others, set the options from and to.");
        }
        if (!table.hasHeader()) {
            nameThirdColumn(table, names, from, to, readContext);
        }
        return new EdgeColumns(names, from, to, group);
    }

    private static Fault unclear(DelimitedTable table) {
        return table.fault("It is not clear which columns hold the ends of the edges; set the options from and to.");
    }

    /** Without a header, the column beside the two ends holds weights or labels, unless it holds times. */
    private static void nameThirdColumn(
            DelimitedTable table, List<String> names, int from, int to, ReadContext readContext) {
        int third = 3 - from - to;
        boolean known =
                names.size() == 3 || (names.size() == 4 && (konectKind(table).isPresent() || holdsTimes(table, 3)));
        boolean chosen = Stream.of(ReadOption.WEIGHT, ReadOption.EDGE_LABEL, ReadOption.GROUP)
                .anyMatch(
                        option -> !readContext.options().peek(option).orElse("").isEmpty());
        if (!known || chosen || Math.max(from, to) > 2) {
            return;
        }
        if (holdsTimes(table, third)) {
            readContext.warn(
                    "The third column looks like Unix times and was ignored. If it holds weights, set the option weight to 3.");
        } else {
            names.set(third, table.isNumeric(third) ? "weight" : "label");
        }
    }

    /** Whether a column holds seconds since 1970, as SNAP's temporal networks do. */
    public static boolean holdsTimes(DelimitedTable table, int column) {
        return table.sample(column).allMatch(UNIX_TIME.asMatchPredicate());
    }

    /** What KONECT's first line declares: {@code sym}, {@code asym} or {@code bip}. */
    public static Optional<String> konectKind(DelimitedTable table) {
        Matcher declaration = KONECT.matcher(table.comments());
        return declaration.lookingAt() ? Optional.of(declaration.group(1)) : Optional.empty();
    }

    /** Whether rows are head, relation and tail: the first column shares names with the third, and none with the second. */
    public static boolean holdsTriples(DelimitedTable table) {
        if (table.names().size() != 3 || table.isNumeric(1) || table.isIndex(0)) {
            return false;
        }
        Set<String> heads = table.sample(0).collect(Collectors.toSet());
        boolean fewRelations = table.sample().size() > 20
                && !table.isNumeric(2)
                && 3 * table.sample(1).distinct().count()
                        < table.sample(2).distinct().count();
        return table.sample(1).noneMatch(heads::contains)
                && (fewRelations || table.sample(2).anyMatch(heads::contains));
    }
}
