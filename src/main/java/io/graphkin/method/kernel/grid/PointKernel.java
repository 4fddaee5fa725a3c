package io.graphkin.method.kernel.grid;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.ItemField;
import io.graphkin.method.Method;
import io.graphkin.method.NodeEmbedding;
import io.graphkin.method.Space;
import io.graphkin.method.points.CoordinateRanges;
import io.graphkin.method.points.PointSource;
import java.util.Optional;
import java.util.Set;

/** A kernel on an item's points, which may have to share a label to be matched. */
interface PointKernel<T> extends Method<T> {
    PointSource points();

    Labelling labelling();

    /** What embeds a graph without features, unless the caller names a node embedding. */
    NodeEmbedding defaultEmbedding();

    /** Whether a point counts by its mass, and not as 1. */
    boolean masses();

    default PointSource pointSource(CanonicalItem item) {
        return points().orElse(defaultEmbedding(), item);
    }

    @Override
    default Space space(CanonicalItem item) {
        return pointSource(item).space(item);
    }

    @Override
    default Set<ItemField> reads(CanonicalItem item) {
        return labelling().reads(pointSource(item).reads(item), masses());
    }

    @Override
    default Optional<String> itemWarning(CanonicalItem item) {
        if (labelling().labels() == Labelling.Kind.NONE
                && ItemField.NODE_LABELS.isIn(item)
                && !reads(item).contains(ItemField.NODE_LABELS)) {
            return Optional.of(
                    "Set params.labels to wl, as the paper does, or to nodes: as it is, this kernel takes no account of the labels");
        }
        Matrix features = item.features();
        return features == null || pointSource(item).embeds(item)
                ? pointSource(item).itemWarning(item)
                : CoordinateRanges.of(features).scaleWarning(CoordinateRanges.MAX_RATIO_FOR_SQUARES);
    }
}
