package io.graphkin.transport.sliced.projection;

import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A cloud with its slices under one family of projections. */
public final class SlicedCloud {
    private final Cloud cloud;
    private final ProjectionFamily projectionFamily;
    private final int count;
    private final boolean uniform;
    private final SliceCache<Slice> cache;

    /** The first {@code count} slices are kept if they are small; otherwise memory does not grow with their number. */
    public SlicedCloud(Cloud cloud, ProjectionFamily projectionFamily, int count) {
        this.cloud = cloud;
        this.count = count;
        this.projectionFamily = projectionFamily;
        uniform = Vectors.isConstant(cloud.masses());
        cache = new SliceCache<>(SliceCache.capacity(cloud.size(), count));
    }

    /** Returns a function from an index to its slice, which is valid until the next call. It is not thread-safe. */
    public IntFunction<Slice> slices() {
        var maker = new IntFunction<Slice>() {
            private @Nullable Slicer slicer;
            private @Nullable IntFunction<Projection> projections;

            @Override
            public Slice apply(int index) {
                if (slicer == null || projections == null) {
                    slicer = new Slicer(cloud);
                    projections = ProjectionBatches.ifHelpful(cloud, projectionFamily.open(), count);
                }
                Slice slice = slicer.slice(projections.apply(index));
                return index < cache.capacity() ? new Slice(slice.positions().clone(), slice.masses()) : slice;
            }
        };
        return index -> cache.get(index, maker);
    }

    /** Like {@link #slices}, but the positions are sorted only if the slices are cached anyway. */
    public IntFunction<Slice> projections() {
        if (cache.capacity() > 0) {
            return slices();
        }
        IntFunction<Projection> projections = projectionFamily.open();
        double[] positions = new double[cloud.size()];
        return index -> {
            projections.apply(index).project(cloud, positions);
            return new Slice(positions, cloud.masses());
        };
    }

    public Cloud cloud() {
        return cloud;
    }

    public ProjectionFamily slicing() {
        return projectionFamily;
    }

    public boolean isUniform() {
        return uniform;
    }

    public long bytes() {
        return cloud.bytes() + cache.capacity() * (64L + (uniform ? 8L : 16L) * cloud.size());
    }
}
