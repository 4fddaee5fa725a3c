package io.graphkin.format.file;

import io.graphkin.support.Fault;
import io.graphkin.support.Names;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A caller's options for one file, and the choices that the readers made, which the answer reports. */
public final class ReadOptions {
    private final Map<ReadOption, String> given = new EnumMap<>(ReadOption.class);
    private final Set<ReadOption> consulted = EnumSet.noneOf(ReadOption.class);
    private final Map<String, String> chosen = new TreeMap<>();

    public ReadOptions(Map<String, String> byName) {
        byName.forEach((name, value) -> given.put(ReadOption.named(name), value));
    }

    public Optional<String> get(ReadOption option) {
        consulted.add(option);
        return peek(option);
    }

    /** An option's value. Unlike {@link #get}, this does not mark the option as used. */
    public Optional<String> peek(ReadOption option) {
        return Optional.ofNullable(given.get(option));
    }

    /** The value of an option that must be one of {@code allowed}. */
    public Optional<String> oneOf(ReadOption option, List<String> allowed) {
        Optional<String> value = get(option).map(text -> text.toLowerCase(Locale.ROOT));
        if (value.isPresent() && !allowed.contains(value.get())) {
            throw new Fault(Fault.Code.INVALID_REQUEST, Names.unknown(option.publicName(), value.get(), allowed));
        }
        return value;
    }

    public Optional<Boolean> flag(ReadOption option) {
        return oneOf(option, List.of("true", "false")).map(Boolean::valueOf);
    }

    /** Field names match whatever their case and the spaces round them. */
    public static String normalizeName(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    /**
     * Which of a file's {@code fields} plays a role: the one that the option names, none if the option is empty, or
     * else the first of the {@code usual} ones that is there.
     *
     * @return its index, or -1
     */
    public int chooseField(ReadOption option, List<String> fields, List<String> usual) {
        List<String> keys = fields.stream().map(ReadOptions::normalizeName).toList();
        int index = get(option)
                .map(name -> name.isEmpty() ? -1 : require(option, name, fields))
                .orElseGet(() -> usual.stream()
                        .map(keys::indexOf)
                        .filter(found -> found >= 0)
                        .findFirst()
                        .orElse(-1));
        if (index >= 0) {
            recordChoice(option, fields.get(index));
        }
        return index;
    }

    /** The indices of the fields that an option lists, separated by commas. */
    public Optional<int[]> listedFields(ReadOption option, List<String> fields) {
        return get(option)
                .map(names -> Arrays.stream(names.split(",", -1))
                        .filter(name -> !name.isBlank())
                        .mapToInt(name -> require(option, name, fields))
                        .toArray());
    }

    private static int require(ReadOption option, String name, List<String> fields) {
        List<String> keys = fields.stream().map(ReadOptions::normalizeName).toList();
        int index = keys.indexOf(normalizeName(name));
        if (index < 0) {
            List<String> shown = fields.stream()
                    .limit(50)
                    .map(field -> field.substring(0, Math.min(field.length(), 60)))
                    .toList();
            throw new Fault(
                    Fault.Code.INVALID_FILE,
                    "For the option " + option.publicName() + ": " + Names.unknown("field", name, shown));
        } else if (keys.lastIndexOf(normalizeName(name)) != index) {
            throw new Fault(Fault.Code.INVALID_FILE, "Several fields are named " + Fault.quote(name) + "; rename one.");
        }
        return index;
    }

    /** Records a choice for the answer, as the value that the option would need to make it. */
    public void recordChoice(ReadOption option, String value) {
        chosen.put(option.publicName(), value);
    }

    public Map<String, String> chosen() {
        return chosen;
    }

    /** The options that no reader asked for. */
    public List<String> unused() {
        return given.keySet().stream()
                .filter(option -> !consulted.contains(option))
                .map(ReadOption::publicName)
                .toList();
    }
}
