package io.graphkin.format.delimited;

import io.graphkin.format.file.InputNumbers;
import io.graphkin.format.file.ReadOption;
import io.graphkin.format.file.ReadOptions;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table's numbers, which may have a decimal point or a decimal comma, but not both. */
final class DecimalParser {
    private static final Pattern WITH_COMMA = Pattern.compile("[+\\-\u2212]?+\\d*+,\\d++(?:[eE][+-]?+\\d++)?+");
    private static final Pattern LIKE_THOUSANDS = Pattern.compile("[+\\-\u2212]?+[1-9]\\d{0,2}+,\\d{3}+");

    /** Anything that its writer meant as a number, readable or not. */
    private static final Pattern LOOKS_NUMERIC =
            Pattern.compile("(?=[^eE]*?\\p{Nd})[\\p{Nd}\\s.,'+\\-\u2212eE()%$\u20AC]++");

    private final char delimiter;
    private final ReadOptions options;
    private char separator;

    /**
     * Unless an option gives the separator, the first number that shows it beyond doubt decides, in the sample or
     * later.
     */
    DecimalParser(char delimiter, Stream<String> sample, ReadOptions options) {
        this.delimiter = delimiter;
        this.options = options;
        separator = options.oneOf(ReadOption.DECIMAL, List.of("point", "comma"))
                .map(name -> name.equals("comma") ? ',' : '.')
                .orElse(' ');
        if (separator == ' ' && sample.anyMatch(this::showsComma)) {
            separator = ',';
        }
    }

    static boolean looksNumeric(String cell) {
        return cell.length() < 100 && LOOKS_NUMERIC.matcher(cell).matches();
    }

    private boolean showsComma(String cell) {
        return WITH_COMMA.matcher(cell).matches()
                && (delimiter == ';' || !LIKE_THOUSANDS.matcher(cell).matches());
    }

    /** The cell with a decimal point; if it is no number under this table's separator, null. */
    @Nullable
    String withPoint(String cell) {
        if (separator == ' ' && (showsComma(cell) || (cell.indexOf('.') >= 0 && InputNumbers.isNumber(cell)))) {
            separator = showsComma(cell) ? ',' : '.';
        }
        if (separator != ',') {
            return cell;
        }
        options.recordChoice(ReadOption.DECIMAL, "comma");
        return cell.indexOf('.') >= 0 ? null : cell.replace(',', '.');
    }

    /** What to change in a cell that is not a number. */
    String advice(String cell, String orSkip) {
        if (cell.isEmpty()) {
            return "Fill it in" + orSkip;
        } else if (separator == ' ' && LIKE_THOUSANDS.matcher(cell).matches()) {
            return "If that is a decimal comma, set the option decimal to comma; thousands separators are not read.";
        } else if (looksNumeric(cell)) {
            return "Write plain numbers of at most 1e100, with a decimal "
                    + (separator == ',' ? "comma as elsewhere in the file" : "point") + " and no thousands separator.";
        }
        return "Correct it" + orSkip;
    }
}
