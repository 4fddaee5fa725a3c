package io.graphkin.method.points;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ItemField;
import io.graphkin.method.Method;
import io.graphkin.support.Workload;
import java.util.List;
import java.util.Set;

/** A method that sees every item as a set of points with masses. */
public interface PointMethod<T> extends Method<T> {
    PointSource points();

    @Override
    default List<String> warnings() {
        return points().warnings();
    }

    @Override
    default Workload preparation(CanonicalItem item) {
        return points().workload(item);
    }

    @Override
    default Set<ItemField> reads(CanonicalItem item) {
        return points().reads(item);
    }

    @Override
    default String space(CanonicalItem item) {
        return points().space(item);
    }
}
