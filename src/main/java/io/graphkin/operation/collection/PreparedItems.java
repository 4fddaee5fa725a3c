package io.graphkin.operation.collection;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.format.blob.ItemBlobs;
import io.graphkin.method.BoundedMethod;
import io.graphkin.method.Method;
import io.graphkin.method.Prepared;
import io.graphkin.method.Sketch;
import io.graphkin.method.Space;
import io.graphkin.method.binding.ConfiguredMethod;
import io.graphkin.search.ItemSummary;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Items prepared under one method, by the space that they lie in. A collection may hold items that a method cannot
 * take; they are counted, and the first one's reason is kept.
 */
public record PreparedItems<T>(
        Map<Space, List<Entry<T>>> bySpace,
        int unsuitable,
        @Nullable String reason,
        ListedHydrogens hydrogens,
        Set<String> findings) {
    /** {@code sketch} is null if the method has no bounds, or none were asked for. */
    public record Entry<T>(
            ItemSummary summary,
            Prepared<T> prepared,
            @Nullable Sketch sketch) {}

    /** An item in canonical form, with its space or else the reason why the method cannot take it. */
    public record Decoded(
            ItemSummary summary,
            CanonicalItem item,
            @Nullable Space space,
            String reason,
            List<String> findings) {
        public static Decoded of(SegmentRepository.Stored stored, ConfiguredMethod method, Execution execution) {
            Item item = ItemBlobs.decode(stored.blob(), execution);
            execution.reserve(item.bytes());
            var summary = ItemSummary.of(stored.ordinal(), item);
            CanonicalItem canonical = CanonicalItem.of(item, execution);
            try {
                return new Decoded(summary, canonical, method.space(canonical), "", ItemFindings.of(canonical, method));
            } catch (Fault fault) {
                return new Decoded(summary, canonical, null, skipReason(fault, summary), List.of());
            }
        }

        public Workload forecastPreparation(Method<?> method) {
            return space == null
                    ? Workload.NONE
                    : method.forecastPreparation(item).plus(new Workload(100.0 * item.size(), 2500));
        }
    }

    public static List<Decoded> decode(
            List<SegmentRepository.Stored> stored, ConfiguredMethod method, Execution execution) {
        return execution.map(stored.size(), (index, worker) -> Decoded.of(stored.get(index), method, worker));
    }

    public static Workload forecastPreparation(List<Decoded> items, Method<?> method) {
        return items.stream().map(item -> item.forecastPreparation(method)).reduce(Workload.NONE, Workload::plus);
    }

    public static <T> PreparedItems<T> prepare(
            List<Decoded> items, Method<T> method, boolean sketched, Execution execution) {
        String[] reasons = items.stream().map(Decoded::reason).toArray(String[]::new);
        List<Optional<Entry<T>>> entries = execution.map(items.size(), (index, worker) -> {
            Decoded decoded = items.get(index);
            try {
                return decoded.space == null
                        ? Optional.empty()
                        : Optional.of(entry(
                                decoded.summary, Prepared.of(method, decoded.item, worker), method, sketched, worker));
            } catch (Fault fault) {
                reasons[index] = skipReason(fault, decoded.summary);
                return Optional.empty();
            }
        });
        Map<Space, List<Entry<T>>> bySpace = new LinkedHashMap<>();
        for (int index = 0; index < entries.size(); index++) {
            Space space = items.get(index).space;
            entries.get(index)
                    .ifPresent(entry -> bySpace.computeIfAbsent(requireNonNull(space), key -> new ArrayList<>())
                            .add(entry));
        }
        List<String> given =
                Arrays.stream(reasons).filter(text -> !text.isEmpty()).toList();
        return new PreparedItems<>(
                bySpace,
                given.size(),
                given.isEmpty() ? null : given.get(0),
                ListedHydrogens.of(items.stream().map(Decoded::item), method),
                items.stream().flatMap(item -> item.findings.stream()).collect(Collectors.toUnmodifiableSet()));
    }

    public static <T> Entry<T> entry(
            ItemSummary summary, Prepared<T> prepared, Method<T> method, boolean sketched, Execution execution) {
        return new Entry<>(
                summary,
                prepared,
                sketched && method instanceof BoundedMethod<T> bounded ? bounded.sketch(prepared, execution) : null);
    }

    /** Faults that are not about the item go on up. */
    public static String skipReason(Fault fault, ItemSummary item) {
        if (!fault.isAboutAnItem()) {
            throw fault;
        }
        return "Item " + Fault.quote(item.id()) + ": " + fault.detail();
    }

    /** The entries in one space. All others are added to {@code skipped}. */
    public List<Entry<T>> in(Space space, SkippedItems skipped) {
        bySpace.forEach((other, entries) -> skipped.addOthers(space, other, entries.size(), entries.get(0).summary));
        skipped.add(unsuitable, reason);
        skipped.note(hydrogens);
        skipped.note(findings);
        return bySpace.getOrDefault(space, List.of());
    }
}
