package io.graphkin.operation;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.stereotype.Component;

/** Every operation by its name. The routes and the jobs both find theirs here. */
@Component
public final class OperationRegistry {
    private final SortedMap<String, Operation> byName = new TreeMap<>();

    OperationRegistry(List<Operation> operations) {
        for (Operation operation : operations) {
            if (byName.put(operation.name(), operation) != null) {
                throw new IllegalArgumentException("Two operations are named " + operation.name());
            }
        }
    }

    /** In alphabetical order. */
    public Set<String> names() {
        return Collections.unmodifiableSet(byName.keySet());
    }

    /** The name must be one of {@link #names}. */
    public Operation get(String name) {
        return requireNonNull(byName.get(name), name);
    }
}
