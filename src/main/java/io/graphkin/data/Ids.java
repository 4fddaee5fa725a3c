package io.graphkin.data;

import io.graphkin.support.Fault;

/** The ids under which items can be stored and then named in a URL. */
public final class Ids {
    private static final int MAX_LENGTH = 255;

    private Ids() {}

    public static boolean isValid(String id) {
        return !id.isBlank()
                && id.length() <= MAX_LENGTH
                && !id.equals(".")
                && !id.equals("..")
                && id.codePoints()
                        .noneMatch(point ->
                                Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE);
    }

    public static String require(String id) {
        if (!isValid(id)) {
            throw new Fault(
                    Fault.Code.INVALID_ITEM,
                    "The id " + Fault.quote(id) + " cannot be stored: an id has 1 to " + MAX_LENGTH
                            + " characters, no control characters, and is not . or ..");
        }
        return id;
    }
}
