package io.graphkin.store.database;

import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/** Knows which uses of the database are in progress, so that a file is deleted only once none can still refer to it. */
@Component
final class OpenReads {
    private final AtomicLong tickets = new AtomicLong();
    private final ConcurrentSkipListSet<Long> open = new ConcurrentSkipListSet<>();

    <T> T during(Supplier<T> work) {
        long ticket = tickets.incrementAndGet();
        open.add(ticket);
        try {
            return work.get();
        } finally {
            open.remove(ticket);
        }
    }

    /** Turns true once all that is in progress now has ended. */
    BooleanSupplier untilEnded() {
        long last = tickets.get();
        return () -> open.floor(last) == null;
    }
}
