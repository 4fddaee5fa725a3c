package io.graphkin.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Where one request's time went. A phase timed inside another is not counted twice. For one thread. */
public final class Timings {
    public static final String READ = "read";
    public static final String HASH = "hash";
    public static final String QUEUE = "queue";
    public static final String STORE = "store";
    public static final String COMPUTE = "compute";

    private final Map<String, Long> nanosByPhase = new LinkedHashMap<>();
    private long totalNanos;

    public <T> T time(String phase, Supplier<T> work) {
        long start = System.nanoTime();
        long totalBefore = totalNanos;
        try {
            return work.get();
        } finally {
            long own = System.nanoTime() - start - (totalNanos - totalBefore);
            nanosByPhase.merge(phase, own, Long::sum);
            totalNanos += own;
        }
    }

    void time(String phase, Runnable work) {
        time(phase, () -> {
            work.run();
            return true;
        });
    }

    long nanos(String phase) {
        return nanosByPhase.getOrDefault(phase, 0L);
    }

    /** The phases so far, in the order they first ended. */
    public Map<String, Long> nanosByPhase() {
        return Collections.unmodifiableMap(nanosByPhase);
    }
}
