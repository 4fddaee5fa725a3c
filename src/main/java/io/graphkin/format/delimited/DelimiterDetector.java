package io.graphkin.format.delimited;

import io.graphkin.format.file.Lines;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the delimiter of a table. */
final class DelimiterDetector {
    private static final String CANDIDATES = "\t;,| ";
    private static final List<String> NAMES = List.of("tab", "semicolon", "comma", "pipe", "space");
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|\\s\\{.*+");

    private static final Pattern SPACES = Pattern.compile("\\s++");

    /** Numbers with decimal commas and spaces between, as in "1,5 2,5". */
    private static final Pattern SPACED_DECIMALS =
            Pattern.compile("-?\\d++,\\d++ ++-?\\d++(,\\d++)?+( .*+)?+|\\d++ ++\\d++ ++-?\\d++,\\d++");

    /** networkx writes nodes that are tuples as Python does, as in "(0, 0) (0, 1)". */
    private static final Pattern TUPLES = Pattern.compile("\\s*+\\(.{1,200}?\\) ++\\(");

    private DelimiterDetector() {}

    /**
     * The delimiter that an option gives, else the one in a first line such as Excel's {@code sep=;}, else the detected
     * one. Moves {@code lines} past such a first line.
     */
    static char of(Lines lines, ReadOptions options) {
        Lines first = lines.copy();
        boolean declared = first.next() && first.raw().matches("(?i)sep=.");
        if (declared) {
            lines.next();
        }
        char delimiter = options.oneOf(ReadOption.DELIMITER, NAMES)
                .map(name -> CANDIDATES.charAt(NAMES.indexOf(name)))
                .orElseGet(() -> declared ? first.raw().charAt(4) : detect(lines.copy()));
        if (CANDIDATES.indexOf(delimiter) >= 0) {
            options.recordChoice(ReadOption.DELIMITER, NAMES.get(CANDIDATES.indexOf(delimiter)));
        }
        return delimiter;
    }

    /**
     * The delimiter that cuts the most lines into equally many cells. A comma loses a tie with a tab or a semicolon,
     * since it is then more likely a decimal comma.
     */
    private static char detect(Lines lines) {
        List<String> sample = new ArrayList<>();
        for (int length = 0; sample.size() < SAMPLE_LINES && length < SAMPLE_CHARACTERS && lines.next(); ) {
            if (!RowScanner.isComment(lines.line())) {
                sample.add(QUOTED.matcher(lines.raw()).replaceAll("q"));
                length += lines.raw().length();
            }
        }
        if (!sample.isEmpty()
                && sample.stream().allMatch(line -> TUPLES.matcher(line).lookingAt())) {
            return ' ';
        }
        if (sample.stream()
                .anyMatch(line -> SPACED_DECIMALS.matcher(line.strip()).matches())) {
            return ' ';
        }
        char best = ' ';
        long bestCount = (sample.size() - 1L) / 3;
        for (char candidate : CANDIDATES.substring(0, CANDIDATES.length() - 1).toCharArray()) {
            long count = maxConsistentLines(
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
                && maxConsistentLines(
                                sample,
                                line -> SPACES.matcher(line.strip()).results().count())
                        > bestCount;
        return anySpace ? ' ' : best;
    }

    /** The most lines that have one and the same number of delimiters, other than none. */
    private static long maxConsistentLines(List<String> sample, Function<String, Long> delimiters) {
        return sample.stream()
                .map(delimiters)
                .filter(found -> found > 0)
                .collect(Collectors.groupingBy(found -> found, Collectors.counting()))
                .values()
                .stream()
                .reduce(0L, Math::max);
    }
}
