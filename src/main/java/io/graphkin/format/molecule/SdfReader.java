package io.graphkin.format.molecule;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadContext;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import io.graphkin.format.file.TextDecoder;
import io.graphkin.format.json.Json;
import io.graphkin.support.Fault;
import java.io.IOException;
import java.io.StringReader;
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
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.io.IChemObjectReader;
import org.openscience.cdk.io.ISimpleChemObjectReader;
import org.openscience.cdk.io.MDLV2000Reader;
import org.openscience.cdk.io.MDLV3000Reader;
import org.openscience.cdk.silent.SilentChemObjectBuilder;

/** Reads MOL and SDF files, V2000 and V3000. A record's data fields become its target and metadata. */
public final class SdfReader {
    private static final Pattern COUNTS = Pattern.compile("(?im)^[ \\d]{6}.{0,40}V[23]000 *+$");
    private static final Pattern FIELD = Pattern.compile(">[^<]*+<([^>]*+)>.*+");
    private static final Pattern V3000_COUNTS = Pattern.compile("COUNTS +(\\d+) +(\\d+)");

    private static final Pattern HUGE_INDEX = Pattern.compile("V30\\s++(COUNTS\\s++(\\S++\\s++)?)?\\S?\\p{Nd}{6}");

    static {
        // CDK would print each problem, with the caller's text in it, to standard error. It throws them too.
        System.getProperties().putIfAbsent("cdk.logging.level", "fatal");
    }

    /** One molecule: its title, its connection table from the counts line on, and its data fields. */
    private record Entry(int line, String title, String table, Map<String, String> fields) {}

    private SdfReader() {}

    public static boolean recognises(String head) {
        return COUNTS.matcher(head).find();
    }

    public static void read(Lines lines, ReadContext readContext) {
        ReadOptions options = readContext.options();
        boolean hydrogens = options.flag(ReadOption.HYDROGENS).orElse(true);
        options.recordChoice(ReadOption.HYDROGENS, String.valueOf(hydrogens));
        boolean positions = !options.oneOf(ReadOption.FEATURES, List.of("x,y,z", ""))
                .orElse("")
                .isEmpty();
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
                    Graph graph = ConnectionTables.toGraph(parse(entry.table), hydrogens, positions);
                    if (requireNonNull(graph.nodes().labels()).texts().contains("H")) {
                        readContext.warn(
                                "Hydrogens listed as atoms were kept. To get the graphs that SMILES give, set the option hydrogens to false.");
                    }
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
        var table = new StringBuilder("\n\n\n");
        int next = counts;
        for (boolean ended = false; next < block.size() && !ended; next++) {
            table.append(block.get(next)).append(block.get(next).isEmpty() ? "" : "\n");
            ended = block.get(next).startsWith("M  END");
        }
        Map<String, String> fields = new LinkedHashMap<>();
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
            }
        }
        String title = counts >= 3
                ? block.subList(0, counts - 2).stream()
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .orElse("")
                : "";
        return new Entry(line, TextDecoder.normalize(title), table.toString(), fields);
    }

    private static IAtomContainer parse(String table) {
        Matcher counts = V3000_COUNTS.matcher(table);
        boolean v3000 = counts.find();
        if (!table.contains("M  END")) {
            throw invalid("it ends too early, or has no 'M  END' line");
        } else if (HUGE_INDEX.matcher(table.replace("-\nM  V30 ", "")).find()) {
            // The reader would allocate an array as long as the number.
            throw invalid("it counts or numbers its atoms or bonds beyond 99,999");
        }
        try (ISimpleChemObjectReader reader = v3000
                ? new MDLV3000Reader(new StringReader(table), IChemObjectReader.Mode.RELAXED)
                : new MDLV2000Reader(new StringReader(table), IChemObjectReader.Mode.RELAXED)) {
            IAtomContainer molecule =
                    reader.read(SilentChemObjectBuilder.getInstance().newAtomContainer());
            long listed = table.lines()
                    .skip(4)
                    .takeWhile(line -> line.matches("[ \\d.-]{9}.*"))
                    .count();
            if (v3000
                    ? !counts.group(1).equals(String.valueOf(molecule.getAtomCount()))
                    : listed != molecule.getAtomCount() + molecule.getBondCount()) {
                throw new CDKException("its counts do not match the atoms and bonds listed");
            }
            for (IBond bond : molecule.bonds()) {
                if (bond.getAtomCount() != 2
                        || !molecule.contains(bond.getBegin())
                        || !molecule.contains(bond.getEnd())) {
                    throw new CDKException("a bond names an atom that is not there");
                }
            }
            return molecule;
        } catch (CDKException | IOException e) {
            throw invalid(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        } catch (RuntimeException e) {
            // The readers fail in many ways on a damaged table.
            throw invalid("its connection table is damaged");
        }
    }

    private static Fault invalid(String reason) {
        return new Fault(Fault.Code.INVALID_FILE, "The molecule that starts here cannot be read: " + reason + ".");
    }
}
