package io.graphkin.format.file;

import java.util.regex.Pattern;

/** The range of numbers that input may hold, and how they are written in text. */
public final class InputNumbers {
    /** The rule, for messages. */
    public static final String RANGE_RULE =
            "Numbers must be finite and at most 1e100 in size, so that their squares can be summed.";

    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
    private static final Pattern INTEGER = Pattern.compile("-?(0|[1-9]\\d{0,17})");
    private static final Pattern INTEGER_WITH_POINT = Pattern.compile("-?\\d++\\.0++");
    private static final int MAX_LENGTH = 400;

    private InputNumbers() {}

    public static boolean isInRange(double value) {
        return Math.abs(value) <= 1e100;
    }

    /** The value of a decimal number that is in range; else NaN. A typographic minus sign is accepted. */
    public static double parse(String text) {
        String plain = text.replace('\u2212', '-');
        double value = plain.length() <= MAX_LENGTH && DECIMAL.matcher(plain).matches()
                ? Double.parseDouble(plain)
                : Double.NaN;
        return isInRange(value) ? value : Double.NaN;
    }

    public static boolean isNumber(String text) {
        return !Double.isNaN(parse(text));
    }

    /** A target or a value of metadata: a number if it reads as one without loss, else the text. */
    public static Object numberOrText(String text) {
        if (INTEGER.matcher(text).matches()) {
            return Long.valueOf(text);
        }
        // Digits with a leading zero, or too many for a long, are an identifier such as a postcode.
        boolean isIdentifier = text.chars().allMatch(Character::isDigit);
        double value = isIdentifier ? Double.NaN : parse(text);
        if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
            return (long) value;
        }
        return Double.isNaN(value) ? text : (Object) value;
    }

    /** A node id or a label, in which 12.0 means 12: data frames turn whole numbers into that. */
    public static String normalizeId(String text) {
        return text.indexOf('.') > 0 && INTEGER_WITH_POINT.matcher(text).matches()
                ? text.substring(0, text.indexOf('.'))
                : text;
    }
}
