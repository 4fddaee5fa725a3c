package io.graphkin.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.graphkin.support.Execution;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * A cache bounded in bytes, in which concurrent requests for one key compute once.
 *
 * <p>Caffeine's own loading would block the waiters on their cores and past their deadlines, and would hand them the
 * first caller's failure, which may be only that it hung up. Here they wait without a core, and then try themselves.
 */
final class SharedCache implements Memoizer {
    /** The key, the cache's node and the entry. */
    private static final int OVERHEAD_BYTES = 250;

    /** An entry is large if it takes more than one part in this many. */
    private static final int LARGE_SHARE = 10;

    private record Entry(Object value, int bytes) {
        static <T> Entry of(T value, ToLongFunction<T> bytes) {
            return new Entry(value, (int) Math.min(Integer.MAX_VALUE, OVERHEAD_BYTES + bytes.applyAsLong(value)));
        }

        @SuppressWarnings("ReferenceEquality")
        boolean holds(Object other) {
            return value == other;
        }
    }

    /** Whether the thread is computing a value that others may be waiting for. */
    private static final ThreadLocal<Boolean> OWNS_KEY = ThreadLocal.withInitial(() -> false);

    private final Cache<Record, Entry> entries;
    private final ConcurrentMap<Record, CompletableFuture<Entry>> inProgress = new ConcurrentHashMap<>();

    SharedCache(String name, long maxBytes, MeterRegistry meters) {
        entries = Caffeine.newBuilder()
                .maximumWeight(maxBytes)
                .weigher((Record key, Entry entry) -> entry.bytes)
                .executor(Runnable::run)
                .recordStats()
                .build();
        CaffeineCacheMetrics.monitor(meters, entries, name);
    }

    @Override
    public <T> Lookup<T> get(Record key, Supplier<T> compute, ToLongFunction<T> bytes, Execution execution) {
        return find(key, () -> Entry.of(compute.get(), bytes), execution);
    }

    static boolean threadOwnsKey() {
        return OWNS_KEY.get();
    }

    private <T> Lookup<T> find(Record key, Supplier<Entry> compute, Execution execution) {
        if (threadOwnsKey()) {
            return findOrCompute(key, compute, execution);
        }
        while (true) {
            try {
                return findOrCompute(key, () -> owningKey(compute), execution);
            } catch (TurnNeeded turn) {
                turn.await();
            }
        }
    }

    private static Entry owningKey(Supplier<Entry> compute) {
        OWNS_KEY.set(true);
        try {
            return compute.get();
        } finally {
            OWNS_KEY.set(false);
        }
    }

    @SuppressWarnings("unchecked")
    private <T> Lookup<T> findOrCompute(Record key, Supplier<Entry> compute, Execution execution) {
        Entry entry = entries.getIfPresent(key);
        while (entry == null) {
            var mine = new CompletableFuture<Entry>();
            CompletableFuture<Entry> theirs = inProgress.putIfAbsent(key, mine);
            if (theirs != null) {
                execution.await(theirs);
                entry = theirs.isCancelled() ? null : theirs.join();
                continue;
            }
            try {
                // Another request may have finished since the first look.
                Entry late = entries.asMap().get(key);
                Entry kept = late != null ? late : compute.get();
                entries.put(key, kept);
                mine.complete(kept);
                return new Lookup<>((T) kept.value, late != null);
            } finally {
                inProgress.remove(key);
                mine.cancel(false);
            }
        }
        return new Lookup<>((T) entry.value, true);
    }

    @Override
    public <T> Lookup<T> current(
            Record key,
            Predicate<T> fresh,
            Function<Optional<T>, T> compute,
            ToLongFunction<T> bytes,
            Execution execution) {
        Lookup<T> lookup = find(key, () -> withRoom(Entry.of(compute.apply(Optional.empty()), bytes)), execution);
        while (!fresh.test(lookup.value())) {
            T stale = lookup.value();
            entries.asMap().computeIfPresent(key, (same, entry) -> entry.holds(stale) ? null : entry);
            lookup = find(key, () -> withRoom(Entry.of(compute.apply(Optional.of(stale)), bytes)), execution);
        }
        return lookup;
    }

    /** Caffeine keeps a new entry only if it is asked for more often than each that it would displace, which a large one never is. */
    private Entry withRoom(Entry entry) {
        var policy = entries.policy().eviction().orElseThrow();
        long size = entry.bytes;
        if (size > policy.getMaximum() / LARGE_SHARE && size <= policy.getMaximum()) {
            while (policy.weightedSize().orElseThrow() + size > policy.getMaximum()) {
                entries.invalidateAll(policy.coldest(1).keySet());
            }
        }
        return entry;
    }

    long bytes() {
        return entries.policy().eviction().orElseThrow().weightedSize().orElseThrow();
    }

    /** Evicts the coldest entries until at least this much is free, or none is left. Returns what is still to free. */
    long evict(long bytes) {
        var policy = entries.policy().eviction().orElseThrow();
        long left = bytes;
        while (left > 0 && entries.estimatedSize() > 0) {
            Map<Record, Entry> coldest = policy.coldestWeighted(left);
            Map<Record, Entry> evicted = coldest.isEmpty() ? policy.coldest(1) : coldest;
            if (evicted.isEmpty()) {
                break;
            }
            entries.invalidateAll(evicted.keySet());
            left -= evicted.values().stream().mapToLong(Entry::bytes).sum();
        }
        return Math.max(0, left);
    }
}
