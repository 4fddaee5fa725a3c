package io.graphkin.operation.collection;

import io.graphkin.chemistry.MoleculeGraphs;
import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Method;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Notices when molecules that list their hydrogens as atoms meet molecules that do not. To a method that sees only the
 * graphs, one compound then differs from itself.
 */
public record ListedHydrogens(long with, long without) {
    public static final ListedHydrogens NONE = new ListedHydrogens(0, 0);

    public static ListedHydrogens of(Stream<CanonicalItem> items, Method<?> method) {
        if (method.readsMolecule()) {
            return NONE;
        }
        return items.flatMap(item -> MoleculeGraphs.listsHydrogens(item.content()).stream())
                .map(listed -> listed ? new ListedHydrogens(1, 0) : new ListedHydrogens(0, 1))
                .reduce(NONE, ListedHydrogens::plus);
    }

    public ListedHydrogens plus(ListedHydrogens other) {
        return new ListedHydrogens(with + other.with, without + other.without);
    }

    public Optional<String> warning() {
        return with == 0 || without == 0
                ? Optional.empty()
                : Optional.of(
                        "Some of the molecules list their hydrogens as atoms and others do not, so even one compound will"
                                + " not match itself. Use morgan, or read the file with the option hydrogens set to false.");
    }
}
