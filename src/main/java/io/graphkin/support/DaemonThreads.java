package io.graphkin.support;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes the threads of background work, which must not keep the process alive. */
public final class DaemonThreads {
    private DaemonThreads() {}

    /** The threads get this name and a number. */
    public static ThreadFactory named(String name) {
        var numbers = new AtomicInteger();
        return task -> {
            var thread = new Thread(task, name + "-" + numbers.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }
}
