package io.graphkin.support;

/**
 * A rough forecast of a computation, made before it allocates anything. Doubles cannot overflow as products of
 * sizes can.
 *
 * @param nanos time on one core, to within a small factor
 * @param bytes peak memory
 * @param workingBytes further memory that preparing one item frees again at its end. It is claimed only meanwhile, so that a
 *     batch does not claim it for all its items at once.
 */
public record Workload(double nanos, double bytes, double workingBytes) {
    public static final Workload NONE = new Workload(0, 0);

    public Workload(double nanos, double bytes) {
        this(nanos, bytes, 0);
    }

    public Workload plus(Workload other) {
        return new Workload(nanos + other.nanos, bytes + other.bytes, Math.max(workingBytes, other.workingBytes));
    }

    /** This work done {@code count} times in turn, in the same memory. */
    public Workload repeated(double count) {
        return new Workload(nanos * count, bytes, workingBytes);
    }

    /** This work and then {@code next}, which reuses the memory. */
    public Workload then(Workload next) {
        return new Workload(nanos + next.nanos, Math.max(bytes, next.bytes), Math.max(workingBytes, next.workingBytes));
    }
}
