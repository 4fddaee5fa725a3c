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
    private long allocationStep;
    private long nextCollection;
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
     * The most memory found in use at the end and at up to {@code samples} checkpoints, spread evenly over the
     * {@code allocated} bytes of a run. It is a lower bound on the peak.
     */
    static double livePeak(Function<Execution, ?> work, double allocated, int samples) {
        var meter = new Meter();
        long before = liveBytes();
        meter.allocationStep = 1 + (long) (allocated / (samples + 0.5));
        meter.nextCollection = THREADS.getCurrentThreadAllocatedBytes() + meter.allocationStep;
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
        if (allocationStep > 0 && THREADS.getCurrentThreadAllocatedBytes() >= nextCollection) {
            peak = Math.max(peak, liveBytes());
            nextCollection = THREADS.getCurrentThreadAllocatedBytes() + allocationStep;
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
