package io.graphkin.engine;

import io.graphkin.support.Execution;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Remembers computed values by key. A key's type must determine its value's type. */
public interface Memoizer {
    /** Computes every time and keeps nothing. */
    Memoizer NONE = new Memoizer() {
        @Override
        public <T> Lookup<T> get(Record key, Supplier<T> compute, ToLongFunction<T> bytes, Execution execution) {
            return new Lookup<>(compute.get(), false);
        }
    };

    /** A value, and whether it was computed by an earlier or a concurrent request. */
    record Lookup<T>(T value, boolean cached) {}

    <T> Lookup<T> get(Record key, Supplier<T> compute, ToLongFunction<T> bytes, Execution execution);

    /** As {@link #get}, but a value that is not {@code fresh} is replaced, by one that may be made from it. */
    default <T> Lookup<T> current(
            Record key,
            Predicate<T> fresh,
            Function<Optional<T>, T> compute,
            ToLongFunction<T> bytes,
            Execution execution) {
        return get(key, () -> compute.apply(Optional.empty()), bytes, execution);
    }

    /** Asks {@code second} for what this memo lacks, and keeps the answer. A value from either counts as cached. */
    default Memoizer backedBy(Memoizer second) {
        Memoizer first = this;
        return new Memoizer() {
            @Override
            public <T> Lookup<T> get(Record key, Supplier<T> compute, ToLongFunction<T> bytes, Execution execution) {
                var computed = new AtomicBoolean();
                Supplier<T> last = () -> {
                    computed.set(true);
                    return compute.get();
                };
                T value = first.get(
                                key,
                                () -> second.get(key, last, bytes, execution).value(),
                                bytes,
                                execution)
                        .value();
                return new Lookup<>(value, !computed.get());
            }
        };
    }
}
