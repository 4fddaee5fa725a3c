package io.graphkin.format.molecule;

import io.graphkin.data.Ids;
import io.graphkin.format.file.Reading;
import java.util.HashSet;
import java.util.Set;

/** Finds out whether names can serve as ids. If they cannot, using them would make records replace each other. */
final class UniqueNames {
    private final Set<String> seen = new HashSet<>();
    private final Reading reading;
    private boolean hold = true;

    UniqueNames(Reading reading) {
        this.reading = reading;
    }

    void add(String name) {
        if (hold) {
            reading.reserve(100.0 + name.length());
            hold = Ids.isValid(name) && seen.add(name);
        }
    }

    boolean hold() {
        return hold;
    }
}
