package io.graphkin.forecast;

import com.sun.management.ThreadMXBean;
import io.graphkin.support.Execution;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.function.Function;

/** An execution on one thread that measures a computation: its time, its memory and the gaps between its checkpoints. */
final class Meter implements Execution {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Reading the thread's clock is a system call, so checkpoints closer together than this do not. */
    private static final long CLOCK_NANOS = 1_000_000;

    private long lastWall = System.nanoTime();
    private long lastCpu = THREADS.getCurrentThreadCpuTime();
    private long longestGap;
    private double reserved;
    private long allocatedAtStart;

    /** The bytes allocated at which to collect next, and the factor by which they then grow. */
    private double nextCollection = Double.POSITIVE_INFINITY;

    private double growth;
    private long peak;

    /**
     * What one run took.
     *
     * @param nanos the thread's processor time
     * @param allocated an upper bound on the peak of memory
     * @param reserved what the computation claimed by itself, beyond its forecast
     */
    record Reading(double nanos, double allocated, double reserved, double longestGap) {}

    static Reading measure(Function<Execution, ?> work) {
        var meter = new Meter();
        long start = meter.lastCpu;
        long allocated = THREADS.getCurrentThreadAllocatedBytes();
        Reference.reachabilityFence(work.apply(meter));
        meter.endGap();
        return new Reading(
                (double) (meter.lastCpu - start),
                (double) (THREADS.getCurrentThreadAllocatedBytes() - allocated),
                meter.reserved,
                (double) meter.longestGap);
    }

    /**
     * The most memory found in use at the end and at a few checkpoints, which is a lower bound on the peak. The first
     * is the one at which {@code from} bytes have been allocated, and the others lie between that and {@code to}.
     */
    static double livePeak(Function<Execution, ?> work, double from, double to) {
        var meter = new Meter();
        long before = liveBytes();
        meter.allocatedAtStart = THREADS.getCurrentThreadAllocatedBytes();
        meter.nextCollection = from;
        meter.growth = Math.max(1.3, Math.cbrt(to / from));
        Object result = work.apply(meter);
        long atEnd = liveBytes();
        Reference.reachabilityFence(result);
        return (double) (Math.max(meter.peak, atEnd) - before);
    }

    /** What the collection itself left, since the heap's usage afterwards includes whole allocation buffers. */
    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.getCollectionUsage() != null)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    private void endGap() {
        long now = THREADS.getCurrentThreadCpuTime();
        longestGap = Math.max(longestGap, now - lastCpu);
        lastCpu = now;
        lastWall = System.nanoTime();
    }

    @Override
    public void checkpoint() {
        if (growth > 0 && (double) (THREADS.getCurrentThreadAllocatedBytes() - allocatedAtStart) >= nextCollection) {
            peak = Math.max(peak, liveBytes());
            nextCollection = growth * (double) (THREADS.getCurrentThreadAllocatedBytes() - allocatedAtStart);
        }
        if (System.nanoTime() - lastWall > CLOCK_NANOS) {
            endGap();
        }
    }

    @Override
    public void reserve(double bytes) {
        reserved += bytes;
    }

    @Override
    public void forEach(int count, Step step) {
        for (int index = 0; index < count; index++) {
            checkpoint();
            step.run(index, this);
        }
    }
}
