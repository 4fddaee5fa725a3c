package io.graphkin.method.binding;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** A record component that is no parameter: something that a method derives from its weights, once, when it is needed. */
public final class Lazy<T> {
    private final AtomicReference<T> value = new AtomicReference<>();

    /** Threads that race may each make it, and must make the same. */
    public T get(Supplier<T> make) {
        return requireNonNull(value.updateAndGet(known -> known != null ? known : make.get()));
    }
}
