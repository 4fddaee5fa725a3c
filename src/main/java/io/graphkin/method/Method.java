package io.graphkin.method;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A method with its parameters set. It turns each item into the form that it works on, once, however many
 * comparisons follow. Implementations are immutable.
 *
 * @param <T> the prepared form, which is cached and so must be immutable too
 */
public interface Method<T> {
    T prepare(CanonicalItem item, Execution execution);

    /** The memory that a prepared item holds. */
    long bytes(T prepared);

    /** A forecast of {@link #prepare}. */
    Workload forecastPreparation(CanonicalItem item);

    /** The optional parts of the item that affect the result. */
    Set<ItemField> reads(CanonicalItem item);

    /**
     * What the method sees in an item; items can be compared only if this is the same.
     * Throws a fault if the method can make nothing of the item.
     */
    default Space space(CanonicalItem item) {
        return Space.ANY;
    }

    /** Whether it reads a molecule's whole structure, which an item's hash leaves out. */
    default boolean readsMolecule() {
        return false;
    }

    /** Whether it reads the names of nodes, which an item's hash leaves out. */
    default boolean readsNames() {
        return false;
    }

    /** Whether it takes SMARTS patterns. */
    default boolean readsPatterns() {
        return false;
    }

    /** False where its parameters make a method asymmetric that the catalogue calls symmetric. */
    default boolean keepsSymmetry() {
        return true;
    }

    /** What the caller should know about these parameters. */
    default List<String> warnings() {
        return List.of();
    }

    /** What the caller should know about one item, as a sentence that its place will end. */
    default Optional<String> itemWarning(CanonicalItem item) {
        return Optional.empty();
    }

    /** What the caller should know about two items together, as a whole sentence that is the same for every pair. */
    default Optional<String> pairWarning(CanonicalItem a, CanonicalItem b) {
        return Optional.empty();
    }

    /** Whether a search with this query must ask for {@link #pairWarning} even of the items that its bounds skip. */
    default boolean invitesPairWarning(CanonicalItem query) {
        return false;
    }

    /** The values of parameters whose defaults follow from other parameters. */
    default Map<String, Object> derivedParams() {
        return Map.of();
    }

    /** The parameters that mean nothing beside the others' values. They are not echoed, and sending one earns a warning. */
    default Set<String> unusedParams() {
        return Set.of();
    }

    /** The names whose conditions do not hold. */
    static Set<String> unless(Map<String, Boolean> conditions) {
        return conditions.keySet().stream()
                .filter(name -> !requireNonNull(conditions.get(name)))
                .collect(Collectors.toSet());
    }
}
