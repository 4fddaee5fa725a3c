package io.graphkin.support;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How names are spelled in requests, and help with those that are misspelled. */
public final class Names {
    private static final int MAX_COMPARED_LENGTH = 64;

    private Names() {}

    /** The public spelling of an enum constant: {@code GREAT_CIRCLE} is {@code great-circle}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The public spellings of all constants of an enum. */
    public static List<String> ofAll(Class<?> enumType) {
        return Arrays.stream(enumType.getEnumConstants())
                .map(constant -> of((Enum<?>) constant))
                .toList();
    }

    /** A sentence that rejects {@code name}, suggests the nearest known one and lists them all. */
    public static String unknown(String what, String name, Collection<String> known) {
        String rejection = "Unknown " + what + " " + Fault.quote(name) + ".";
        if (known.isEmpty()) {
            return rejection + " None is expected here.";
        }
        String typed =
                name.substring(0, Math.min(name.length(), MAX_COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
        var distance = LevenshteinDistance.getDefaultInstance();
        String nearest = Collections.min(
                known,
                Comparator.comparing((String candidate) -> !candidate.startsWith(typed))
                        .thenComparing(candidate -> distance.apply(typed, candidate.toLowerCase(Locale.ROOT))));
        return rejection + " Did you mean '" + nearest + "'? Known: " + String.join(", ", known) + ".";
    }

    /** The constant spelled {@code name}; if there is none, a fault with {@code code} that suggests one. */
    public static <E> E parse(Class<E> enumType, String what, String name, Fault.Code code) {
        List<String> names = ofAll(enumType);
        if (!names.contains(name)) {
            throw new Fault(code, unknown(what, name, names));
        }
        return enumType.getEnumConstants()[names.indexOf(name)];
    }
}
