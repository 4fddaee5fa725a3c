package io.graphkin.format.molecule;

import io.graphkin.data.Ids;
import io.graphkin.format.file.ReadContext;
import java.util.HashSet;
import java.util.Set;

/** Finds out whether names can serve as ids. If they cannot, using them would make records replace each other. */
final class UniqueNames {
    private final Set<String> seen = new HashSet<>();
    private final ReadContext readContext;
    private boolean areUnique = true;

    UniqueNames(ReadContext readContext) {
        this.readContext = readContext;
    }

    void add(String name) {
        if (areUnique) {
            readContext.reserve(100.0 + name.length());
            areUnique = Ids.isValid(name) && seen.add(name);
        }
    }

    boolean areUnique() {
        return areUnique;
    }
}
