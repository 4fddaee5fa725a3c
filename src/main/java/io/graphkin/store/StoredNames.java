package io.graphkin.store;

import io.graphkin.support.Fault;
import java.util.UUID;
import java.util.regex.Pattern;

/** The names that a collection, an index or a model may have. */
final class StoredNames {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

    /** Starts the name of a deleted collection, which no caller's name can. */
    static final String HIDDEN = "~";

    private StoredNames() {}

    /** A name that nobody can guess. */
    static String newHidden() {
        return HIDDEN + UUID.randomUUID();
    }

    static boolean isHidden(String name) {
        return name.matches(HIDDEN + "[0-9a-f-]{36}");
    }

    static boolean isValid(String name) {
        return NAME.matcher(name).matches();
    }

    /** Returns the name, or throws a fault that states the rule. */
    static String require(String name) {
        if (!isValid(name)) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST,
                    Fault.quote(name)
                            + " cannot be a name: use up to 100 letters, digits, dots, hyphens and underscores, starting with a letter or a digit.");
        }
        return name;
    }
}
