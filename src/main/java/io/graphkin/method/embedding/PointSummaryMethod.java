package io.graphkin.method.embedding;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.EmbeddingMethod;
import io.graphkin.method.Space;
import io.graphkin.method.points.PointMethod;
import io.graphkin.method.points.ProjectionParams;
import java.util.Map;

/** An embedding that moves a fixed set of initial points towards an item, and lists where they end. */
interface PointSummaryMethod extends EmbeddingMethod, PointMethod<double[]> {
    InitialPointsParams start();

    @Override
    default double length(CanonicalItem item) {
        return start().count() * points().dimension(item);
    }

    @Override
    default Space space(CanonicalItem item) {
        ProjectionParams.requireWidth("start", start().start(), points().dimension(item));
        return points().space(item);
    }

    @Override
    default Map<String, Object> derivedParams() {
        return Map.of("size", start().count());
    }
}
