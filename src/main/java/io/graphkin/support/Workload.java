package io.graphkin.support;

/**
 * A rough forecast of a computation, made before it allocates anything. Doubles cannot overflow as products of
 * sizes can.
 *
 * @param nanos time on one core, to within a small factor
 * @param bytes peak memory
 */
public record Workload(double nanos, double bytes) {
    public static final Workload NONE = new Workload(0, 0);

    public Workload plus(Workload other) {
        return new Workload(nanos + other.nanos, bytes + other.bytes);
    }

    /** This work done {@code count} times in turn, in the same memory. */
    public Workload repeated(double count) {
        return new Workload(nanos * count, bytes);
    }

    /** This work and then {@code next}, which reuses the memory. */
    public Workload then(Workload next) {
        return new Workload(nanos + next.nanos, Math.max(bytes, next.bytes));
    }
}
