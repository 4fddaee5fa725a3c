package io.graphkin.engine.search;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.method.BoundedMethod;
import io.graphkin.method.Configured;
import io.graphkin.method.Method;
import io.graphkin.method.Prepared;
import io.graphkin.method.Sketch;
import io.graphkin.search.Listing;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Items prepared under one method, by the space that they lie in. A collection may hold items that a method cannot
 * take; they are counted, and the first one's reason is kept.
 */
record Candidates<T>(
        Map<String, List<Entry<T>>> bySpace,
        int unsuitable,
        @Nullable String reason) {
    /** {@code sketch} is null if the method has no bounds, or none were asked for. */
    record Entry<T>(
            Listing listing, Prepared<T> prepared, @Nullable Sketch sketch) {}

    /** An item in canonical form, with its space or else the reason why the method cannot take it. */
    record Read(
            Listing listing, CanonicalItem item, @Nullable String space, String reason) {
        static Read of(Segments.Stored stored, Configured method, Execution execution) {
            Item item = ItemBlobs.decode(stored.blob(), execution);
            execution.reserve(item.bytes());
            var listing = Listing.of(stored.ordinal(), item);
            CanonicalItem canonical = CanonicalItem.of(item, execution);
            try {
                return new Read(listing, canonical, method.space(canonical), "");
            } catch (Fault fault) {
                return new Read(listing, canonical, null, excuse(fault, listing));
            }
        }

        Workload preparation(Method<?> method) {
            return space == null
                    ? Workload.NONE
                    : method.preparation(item).plus(new Workload(100.0 * item.size(), 2500));
        }
    }

    static List<Read> read(List<Segments.Stored> stored, Configured method, Execution execution) {
        return execution.map(stored.size(), (index, worker) -> Read.of(stored.get(index), method, worker));
    }

    static Workload preparation(List<Read> items, Method<?> method) {
        return items.stream().map(item -> item.preparation(method)).reduce(Workload.NONE, Workload::plus);
    }

    static <T> Candidates<T> prepare(List<Read> items, Method<T> method, boolean sketched, Execution execution) {
        String[] reasons = items.stream().map(Read::reason).toArray(String[]::new);
        List<Optional<Entry<T>>> entries = execution.map(items.size(), (index, worker) -> {
            Read read = items.get(index);
            try {
                return read.space == null
                        ? Optional.empty()
                        : Optional.of(
                                entry(read.listing, Prepared.of(method, read.item, worker), method, sketched, worker));
            } catch (Fault fault) {
                reasons[index] = excuse(fault, read.listing);
                return Optional.empty();
            }
        });
        Map<String, List<Entry<T>>> bySpace = new LinkedHashMap<>();
        for (int index = 0; index < entries.size(); index++) {
            String space = items.get(index).space;
            entries.get(index)
                    .ifPresent(entry -> bySpace.computeIfAbsent(requireNonNull(space), key -> new ArrayList<>())
                            .add(entry));
        }
        List<String> excuses =
                Arrays.stream(reasons).filter(text -> !text.isEmpty()).toList();
        return new Candidates<>(bySpace, excuses.size(), excuses.isEmpty() ? null : excuses.get(0));
    }

    static <T> Entry<T> entry(
            Listing listing, Prepared<T> prepared, Method<T> method, boolean sketched, Execution execution) {
        return new Entry<>(
                listing,
                prepared,
                sketched && method instanceof BoundedMethod<T> bounded ? bounded.sketch(prepared, execution) : null);
    }

    /** Faults that are not about the item go on up. */
    static String excuse(Fault fault, Listing item) {
        if (!fault.isAboutAnItem()) {
            throw fault;
        }
        return "Item " + Fault.quote(item.id()) + ": " + fault.detail();
    }

    /** The entries in one space. All others are added to {@code leftOut}. */
    List<Entry<T>> in(String space, LeftOut leftOut) {
        bySpace.forEach((other, entries) -> leftOut.addOthers(space, other, entries.size(), entries.get(0).listing));
        leftOut.add(unsuitable, reason);
        return bySpace.getOrDefault(space, List.of());
    }
}
