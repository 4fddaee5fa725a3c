package io.graphkin.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** One thread's handle on a running computation: its deadline, its memory allowance and the idle cores. */
public interface Execution {
    /** Runs on the calling thread, without limits. */
    Execution UNBOUNDED = new Execution() {
        @Override
        public void checkpoint() {}

        @Override
        public void reserve(double bytes) {}

        @Override
        public void forEach(int count, Step step) {
            for (int index = 0; index < count; index++) {
                step.run(index, this);
            }
        }
    };

    /** One of several independent pieces of work. */
    @FunctionalInterface
    interface Step {
        /** Does piece {@code index}, using only the {@code execution} given here. */
        void run(int index, Execution execution);
    }

    /**
     * Lets other requests have their turn, and throws a {@link Fault} if the work should stop. It costs about as
     * much as reading the clock; long loops call it at least every few milliseconds.
     */
    void checkpoint();

    /** Claims memory until the request ends, or throws a {@link Fault}. Call it before allocating. */
    void reserve(double bytes);

    /** Gives back memory that was claimed for something that is no longer held. */
    default void release(double bytes) {}

    /**
     * Runs steps {@code 0..count-1}, on several cores if any are idle. Results must not depend on which thread runs
     * which step. If steps fail, the failure of the lowest one is thrown.
     */
    void forEach(int count, Step step);

    /** Waits for another request's work to end, well or badly, without keeping a core from it. */
    default void await(CompletableFuture<?> work) {
        work.handle((result, failure) -> true).join();
    }

    /** Waits, or runs native work that has no checkpoints, and leaves the core to other requests meanwhile. */
    default void withoutCore(Runnable work) {
        work.run();
    }

    /** As {@link #withoutCore}, for a wait that has a result, such as a query. */
    default <T> T fetchWithoutCore(Supplier<T> fetch) {
        List<T> result = new ArrayList<>(1);
        withoutCore(() -> result.add(fetch.get()));
        return result.get(0);
    }

    /** Like {@link #forEach}, but collects one result per step, in order. */
    default <T> List<T> map(int count, BiFunction<Integer, Execution, T> step) {
        List<T> results = new ArrayList<>(Collections.<T>nCopies(count, null));
        forEach(count, (index, execution) -> results.set(index, step.apply(index, execution)));
        return results;
    }
}
