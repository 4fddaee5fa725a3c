package io.graphkin.format;

/** The range of numbers that input may hold. */
public final class Numbers {
    /** The rule, for messages. */
    public static final String RULE =
            "Numbers must be finite and at most 1e100 in size, so that their squares can be summed.";

    private Numbers() {}

    public static boolean isUsable(double value) {
        return Math.abs(value) <= 1e100;
    }
}
