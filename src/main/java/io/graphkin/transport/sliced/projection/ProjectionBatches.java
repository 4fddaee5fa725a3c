package io.graphkin.transport.sliced.projection;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.transport.Cloud;
import java.util.function.IntFunction;

/**
 * Projects one cloud of many dimensions on four consecutive lines at once, since reading its points takes longer than
 * multiplying them. The results have the bits of single projections. For one thread.
 */
final class ProjectionBatches implements IntFunction<Projection> {
    private static final int BATCH = 4;
    private static final int MIN_DIMENSION = 16;

    private final Cloud cloud;
    private final IntFunction<Projection> projections;
    private final int count;
    private final Projection[] lines = new Projection[BATCH];
    private final double[][] positions;
    private int first = -BATCH;

    private ProjectionBatches(Cloud cloud, IntFunction<Projection> projections, int count) {
        this.cloud = cloud;
        this.projections = projections;
        this.count = count;
        positions = new double[BATCH][cloud.size()];
    }

    /** The same projections, for this cloud alone and each valid until the next call. At least {@code count} must exist. */
    static IntFunction<Projection> ifHelpful(Cloud cloud, IntFunction<Projection> projections, int count) {
        return cloud.dimension() >= MIN_DIMENSION && projections.apply(0) instanceof LineProjection
                ? new ProjectionBatches(cloud, projections, count)
                : projections;
    }

    @Override
    public Projection apply(int index) {
        if (index < first || index >= first + BATCH) {
            if (index > count - BATCH) {
                return projections.apply(index);
            }
            first = index;
            double[][] directions = new double[BATCH][];
            for (int k = 0; k < BATCH; k++) {
                lines[k] = projections.apply(index + k);
                directions[k] = ((LineProjection) lines[k]).direction();
            }
            Loops.ACTIVE.projectFour(directions, cloud.byAxis(), positions);
        }
        return new Projected(lines[index - first], positions[index - first]);
    }

    private record Projected(Projection line, double[] known) implements Projection {
        @Override
        public void project(Cloud cloud, double[] positions) {
            System.arraycopy(known, 0, positions, 0, known.length);
        }

        @Override
        public void pullBack(Cloud cloud, double[] derivatives, double weight, Matrix byAxis) {
            line.pullBack(cloud, derivatives, weight, byAxis);
        }
    }
}
