package io.graphkin.format.molecule;

import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.file.TextDecoder;
import io.graphkin.format.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads MOL and SDF files, V2000 and V3000. A record's data fields become its target and metadata. */
public final class SdfReader {
    private static final Pattern COUNTS = Pattern.compile("(?im)^[ \\d]{6}.{0,40}V[23]000 *+$");
    private static final Pattern FIELD = Pattern.compile(">[^<]*+<([^>]*+)>.*+");

    /** One molecule: its title, its connection table from the counts line on, its data fields, and whether another table follows without a separator. */
    private record Entry(int line, String title, List<String> table, Map<String, String> fields, boolean runsOn) {}

    private SdfReader() {}

    public static boolean recognises(String head) {
        return COUNTS.matcher(head).find();
    }

    public static void read(Lines lines, ReadContext readContext) {
        ReadOptions options = readContext.options();
        var tables = new ConnectionTables(readContext);
        var titles = new UniqueNames(readContext);
        Set<String> fieldNames = new LinkedHashSet<>();
        forEachEntry(lines.copy(), readContext, entry -> {
            titles.add(entry.title);
            fieldNames.addAll(entry.fields.keySet());
        });
        List<String> names = List.copyOf(fieldNames);
        int id = options.chooseField(ReadOption.ID, names, List.of());
        int target = options.chooseField(ReadOption.TARGET, names, List.of("target", "class", "label", "activity"));
        forEachEntry(
                lines,
                readContext,
                entry -> readContext.addRecord(lines.name(), entry.line, execution -> {
                    if (entry.runsOn) {
                        throw Molfile.invalid("another follows it without a line of $$$$ between them");
                    }
                    Graph graph = tables.toGraph(Molfile.read(entry.table, readContext::warn));
                    Map<String, Object> metadata = new LinkedHashMap<>(Map.of("title", entry.title));
                    entry.fields.forEach((name, value) -> metadata.put(name, InputNumbers.numberOrText(value)));
                    String itemId = null;
                    if (id >= 0) {
                        itemId = entry.fields.getOrDefault(names.get(id), "");
                    } else if (titles.areUnique()) {
                        itemId = entry.title;
                    }
                    return new Item(
                            graph,
                            null,
                            itemId,
                            target < 0 ? null : metadata.remove(names.get(target)),
                            Json.metadata(metadata));
                }));
    }

    private static void forEachEntry(Lines lines, ReadContext readContext, Consumer<Entry> action) {
        List<String> block = new ArrayList<>();
        for (boolean more = true; more; ) {
            more = lines.nextRaw();
            if (more && !lines.line().equals("$$$$")) {
                block.add(lines.raw().stripTrailing());
                readContext.reserve(block.size() > 10_000 ? 500 : 0);
            } else {
                if (block.stream().anyMatch(line -> !line.isEmpty())) {
                    action.accept(entry(block, lines.number() - block.size() + (more ? 0 : 1)));
                }
                block.clear();
            }
        }
    }

    /** The table is found by its counts line, since editors add and drop the blank lines above it. */
    private static Entry entry(List<String> block, int line) {
        int counts = IntStream.range(0, block.size())
                .filter(index -> recognises(block.get(index)))
                .findFirst()
                .orElse(Math.min(3, block.size()));
        List<String> table = new ArrayList<>();
        int next = counts;
        for (boolean ended = false; next < block.size() && !ended; next++) {
            // An alias may be blank.
            if (!block.get(next).isEmpty() || (next > 0 && block.get(next - 1).startsWith("A  "))) {
                table.add(block.get(next));
            }
            ended = block.get(next).startsWith("M  END");
        }
        Map<String, String> fields = new LinkedHashMap<>();
        boolean runsOn = false;
        for (; next < block.size(); next++) {
            Matcher field = FIELD.matcher(block.get(next));
            if (field.matches()) {
                var value = new StringJoiner("\n");
                while (next + 1 < block.size()
                        && !block.get(next + 1).isEmpty()
                        && !FIELD.matcher(block.get(next + 1)).matches()) {
                    value.add(block.get(++next));
                }
                fields.put(field.group(1), TextDecoder.normalize(value.toString()));
            } else {
                runsOn |= block.get(next).startsWith("M  END");
            }
        }
        String title = counts >= 3
                ? block.subList(0, counts - 2).stream()
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .orElse("")
                : "";
        return new Entry(line, TextDecoder.normalize(title), table, fields, runsOn);
    }
}
