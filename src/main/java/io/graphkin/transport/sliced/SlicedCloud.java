package io.graphkin.transport.sliced;

import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A cloud with its slices under one family of projections. */
public final class SlicedCloud {
    private final Cloud cloud;
    private final Slicing slicing;
    private final boolean uniform;
    private final SliceStore<Slice> store;

    /** The first {@code count} slices are kept if they are small; otherwise memory does not grow with their number. */
    public SlicedCloud(Cloud cloud, Slicing slicing, int count) {
        this.cloud = cloud;
        this.slicing = slicing;
        uniform = Vectors.isConstant(cloud.masses());
        store = new SliceStore<>(SliceStore.capacity(cloud.size(), count));
    }

    /** Gives the slice of each number, valid until the next is asked for. The function serves one thread. */
    IntFunction<Slice> slices() {
        var maker = new IntFunction<Slice>() {
            private @Nullable Slicer slicer;
            private @Nullable IntFunction<Projection> projections;

            @Override
            public Slice apply(int index) {
                if (slicer == null || projections == null) {
                    slicer = new Slicer(cloud);
                    projections = slicing.open();
                }
                Slice slice = slicer.slice(projections.apply(index));
                return index < store.capacity() ? new Slice(slice.positions().clone(), slice.masses()) : slice;
            }
        };
        return index -> store.get(index, maker);
    }

    /** As {@link #slices}, but sorted only where that costs nothing more. */
    IntFunction<Slice> projections() {
        if (store.capacity() > 0) {
            return slices();
        }
        IntFunction<Projection> projections = slicing.open();
        double[] positions = new double[cloud.size()];
        return index -> {
            projections.apply(index).project(cloud, positions);
            return new Slice(positions, cloud.masses());
        };
    }

    public Cloud cloud() {
        return cloud;
    }

    Slicing slicing() {
        return slicing;
    }

    boolean isUniform() {
        return uniform;
    }

    public long bytes() {
        return cloud.bytes() + store.capacity() * (64L + (uniform ? 8L : 16L) * cloud.size());
    }
}
