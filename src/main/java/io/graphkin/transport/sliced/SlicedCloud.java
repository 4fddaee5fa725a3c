package io.graphkin.transport.sliced;

import io.graphkin.math.Ranges;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import java.util.function.IntFunction;

/**
 * A cloud with its slices along some directions. Few enough slices are stored, so that a matrix sorts each cloud
 * once; otherwise they are made as they are used, and memory does not grow with the number of directions.
 */
public final class SlicedCloud {
    private static final long MOST_STORED_POSITIONS = 1 << 21;
    private static final int POSITIONS_PER_STEP = 1 << 16;

    private final Cloud cloud;
    private final Directions directions;
    private final boolean uniform;
    private final Slice[] stored;

    public SlicedCloud(Cloud cloud, Directions directions, Execution execution) {
        this.cloud = cloud;
        this.directions = directions;
        uniform = Vectors.isConstant(cloud.masses());
        stored = new Slice[isStored(cloud.size(), directions.count()) ? directions.count() : 0];
        forEachRange(stored.length, cloud.size(), execution, (from, to) -> {
            var slicer = new Slicer(cloud);
            for (int index = from; index < to; index++) {
                stored[index] = slicer.slice(directions.get(index, cloud.dimension()));
            }
        });
    }

    public static boolean isStored(double size, double directionCount) {
        return (size + 8) * directionCount <= MOST_STORED_POSITIONS;
    }

    /** Work on directions {@code from..to-1}. */
    interface RangeAction {
        void run(int from, int to);
    }

    /** Spreads the directions over the cores, in ranges of about a millisecond. */
    static void forEachRange(int directionCount, int size, Execution execution, RangeAction action) {
        int perStep = Math.max(1, POSITIONS_PER_STEP / (size + 32));
        execution.forEach(
                Ranges.count(directionCount, perStep),
                (step, worker) -> action.run(step * perStep, Ranges.end(step, perStep, directionCount)));
    }

    /** Gives the slice for a direction's number. The function serves one thread. */
    IntFunction<Slice> slices() {
        if (stored.length > 0) {
            return index -> stored[index];
        }
        var slicer = new Slicer(cloud);
        return index -> slicer.slice(directions.get(index, cloud.dimension()));
    }

    public Cloud cloud() {
        return cloud;
    }

    Directions directions() {
        return directions;
    }

    boolean isUniform() {
        return uniform;
    }

    public long bytes() {
        return cloud.bytes() + stored.length * (64L + (uniform ? 8L : 16L) * cloud.size());
    }
}
