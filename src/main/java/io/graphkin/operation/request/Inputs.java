package io.graphkin.operation.request;

import io.graphkin.chemistry.ItemIdentity;
import io.graphkin.data.CanonicalItem;
import io.graphkin.data.ContentHash;
import io.graphkin.data.Graph;
import io.graphkin.data.Item;
import io.graphkin.engine.Session;
import io.graphkin.engine.Timings;
import io.graphkin.operation.model.Model;
import io.graphkin.support.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The items that an operation works on.
 *
 * @param pointers where each item stands in the request
 * @param positions each item's position in its set
 * @param warnings about the files that they were read from
 */
public record Inputs(
        List<Item> items, IntFunction<String> pointers, IntUnaryOperator positions, List<String> warnings) {
    /** The items that a model's predictor compares with. */
    public static Inputs supportOf(Model model) {
        return new Inputs(model.support(), index -> "/model", index -> index, List.of());
    }

    /** The items of both, in order. */
    public Inputs and(Inputs other) {
        return new Inputs(
                Stream.concat(items.stream(), other.items.stream()).toList(),
                index -> index < size() ? pointers.apply(index) : other.pointers.apply(index - size()),
                index -> index < size() ? positions.applyAsInt(index) : other.positions.applyAsInt(index - size()),
                Stream.concat(warnings.stream(), other.warnings.stream()).toList());
    }

    /** The items with these indices. */
    public Inputs select(int[] indices) {
        return new Inputs(
                Arrays.stream(indices).mapToObj(items::get).toList(),
                index -> pointers.apply(indices[index]),
                index -> positions.applyAsInt(indices[index]),
                warnings);
    }

    public int size() {
        return items.size();
    }

    /** Each item's id, or else its position. */
    public List<String> ids() {
        return IntStream.range(0, size())
                .mapToObj(index ->
                        Objects.requireNonNullElse(items.get(index).id(), String.valueOf(positions.applyAsInt(index))))
                .toList();
    }

    /** Names an item in a message. */
    String describe(int index) {
        String id = items.get(index).id();
        return "item " + (id == null ? "" : Fault.quote(id) + " ") + "at " + pointers.apply(index);
    }

    /** Runs work on one item, and points that item out in any fault that is about it. */
    public <T> T attributingFaultsTo(int index, Supplier<T> work) {
        return attributingFaultsTo(index, index, work);
    }

    /** The same for work on a pair. */
    public <T> T attributingFaultsTo(int first, int second, Supplier<T> work) {
        try {
            return work.get();
        } catch (Fault fault) {
            if (!fault.isAboutAnItem()) {
                throw fault;
            }
            String others = first == second ? "" : " against the " + describe(second);
            throw fault.about("The " + describe(first) + others).under(pointers.apply(first));
        }
    }

    /** The items in canonical form. */
    public static List<CanonicalItem> canonical(List<Item> items, Session session) {
        double copies = items.stream()
                .mapToDouble(item -> item.bytes() + 12.0 * item.content().size())
                .sum();
        double largest = items.stream()
                .mapToDouble(item -> item.content() instanceof Graph graph ? 2 * graph.bytes() : 0)
                .max()
                .orElse(0);
        double working = Math.min(items.size(), session.workers()) * largest;
        session.reserve(copies + working);
        List<CanonicalItem> canonical = session.compute(
                Timings.HASH,
                execution ->
                        execution.map(items.size(), (index, worker) -> CanonicalItem.of(items.get(index), worker)));
        session.release(working);
        return canonical;
    }

    /** The hashes by which callers know the items. */
    public static List<ContentHash> identities(List<CanonicalItem> items, Session session) {
        return session.compute(
                Timings.HASH,
                execution -> execution.map(items.size(), (index, worker) -> ItemIdentity.of(items.get(index), worker)));
    }
}
