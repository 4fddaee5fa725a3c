package io.graphkin.format.sheet;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.Option;
import io.graphkin.format.file.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the delimiter of a table. */
final class Delimiters {
    private static final String NAMED = "\t;,| ";
    private static final List<String> NAMES = List.of("tab", "semicolon", "comma", "pipe", "space");
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|\\s\\{.*+");

    private static final Pattern SPACES = Pattern.compile("\\s++");

    /** Numbers with decimal commas and spaces between, as in "1,5 2,5". */
    private static final Pattern SPACED_DECIMALS =
            Pattern.compile("-?\\d++,\\d++ ++-?\\d++(,\\d++)?+( .*+)?+|\\d++ ++\\d++ ++-?\\d++,\\d++");

    private Delimiters() {}

    /** Moves {@code lines} past a first line such as {@code sep=;}, with which Excel is told the delimiter. */
    static char of(Lines lines, Options options) {
        Lines first = lines.copy();
        boolean told = first.next() && first.raw().matches("(?i)sep=.");
        if (told) {
            lines.next();
        }
        char delimiter = options.oneOf(Option.DELIMITER, NAMES)
                .map(name -> NAMED.charAt(NAMES.indexOf(name)))
                .orElseGet(() -> told ? first.raw().charAt(4) : detect(lines.copy()));
        if (NAMED.indexOf(delimiter) >= 0) {
            options.chose(Option.DELIMITER, NAMES.get(NAMED.indexOf(delimiter)));
        }
        return delimiter;
    }

    /** The one that cuts the most lines into equally many cells. On a tie, commas are more likely to be decimal. */
    private static char detect(Lines lines) {
        List<String> sample = new ArrayList<>();
        for (int length = 0; sample.size() < SAMPLE_LINES && length < SAMPLE_CHARACTERS && lines.next(); ) {
            if (!RowScanner.isComment(lines.line())) {
                sample.add(QUOTED.matcher(lines.raw()).replaceAll("q"));
                length += lines.raw().length();
            }
        }
        if (sample.stream()
                .anyMatch(line -> SPACED_DECIMALS.matcher(line.strip()).matches())) {
            return ' ';
        }
        char best = ' ';
        long bestCount = (sample.size() - 1L) / 3;
        for (char candidate : NAMED.substring(0, NAMED.length() - 1).toCharArray()) {
            long count = linesAlike(
                    sample,
                    line -> (candidate == '\t' ? line.stripTrailing() : line)
                            .chars()
                            .filter(next -> next == candidate)
                            .count());
            if (count > bestCount) {
                best = candidate;
                bestCount = count;
            }
        }
        boolean anySpace = best == '\t'
                && linesAlike(
                                sample,
                                line -> SPACES.matcher(line.strip()).results().count())
                        > bestCount;
        return anySpace ? ' ' : best;
    }

    /** The most lines that have one and the same number of delimiters, other than none. */
    private static long linesAlike(List<String> sample, Function<String, Long> delimiters) {
        return sample.stream()
                .map(delimiters)
                .filter(found -> found > 0)
                .collect(Collectors.groupingBy(found -> found, Collectors.counting()))
                .values()
                .stream()
                .reduce(0L, Math::max);
    }
}
