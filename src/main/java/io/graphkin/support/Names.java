package io.graphkin.support;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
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

    /** A sentence that rejects {@code name}, suggests a known one if any is near, and lists them all. */
    public static String unknown(String what, String name, Collection<String> known) {
        return unknown(what, name, known, List.of());
    }

    /** The same, but the first of {@code synonyms} that is known is suggested before any that is spelled alike. */
    public static String unknown(String what, String name, Collection<String> known, List<String> synonyms) {
        String rejection = "Unknown " + what + " " + Fault.quote(name) + ".";
        if (known.isEmpty()) {
            return rejection + " None is expected here.";
        }
        String suggestion = synonyms.stream()
                .filter(known::contains)
                .findFirst()
                .or(() -> nearest(name, known))
                .map(meant -> " Did you mean '" + meant + "'?")
                .orElse("");
        return rejection + suggestion + " Known: " + String.join(", ", known) + ".";
    }

    /** A name without its letter case and the marks between its words. */
    public static String plain(String name) {
        return name.substring(0, Math.min(name.length(), MAX_COMPARED_LENGTH))
                .toLowerCase(Locale.ROOT)
                .replaceAll("[-_ .]", "");
    }

    /** A known name that starts with the typed one, or differs from it in at most a third of its letters. */
    private static Optional<String> nearest(String name, Collection<String> known) {
        String typed = plain(name);
        ToIntFunction<String> edits =
                candidate -> LevenshteinDistance.getDefaultInstance().apply(typed, plain(candidate));
        Predicate<String> completes =
                candidate -> typed.length() >= 3 && plain(candidate).startsWith(typed);
        Predicate<String> reorders = candidate -> Arrays.equals(
                typed.chars().sorted().toArray(),
                plain(candidate).chars().sorted().toArray());
        return known.stream()
                .filter(completes.or(reorders).or(candidate -> 3 * edits.applyAsInt(candidate) <= typed.length()))
                .min(Comparator.comparing((String candidate) -> !completes.test(candidate))
                        .thenComparingInt(edits));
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
