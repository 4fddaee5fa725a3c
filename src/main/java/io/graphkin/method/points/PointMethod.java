package io.graphkin.method.points;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Comparison;
import io.graphkin.method.ItemField;
import io.graphkin.method.Method;
import io.graphkin.method.Space;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.SphereCoordinates;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A method that sees every item as a set of points with masses. */
public interface PointMethod<T> extends Method<T> {
    PointSource points();

    /** How the item's points are read, if they stand for unit vectors. */
    default @Nullable SphereCoordinates sphere(CanonicalItem item) {
        return null;
    }

    /**
     * If the item's points were converted to unit vectors, turns a gradient with respect to those into one with respect
     * to the points as they were sent.
     */
    default Matrix pullBackToGivenPoints(Matrix gradient, CanonicalItem item, Execution execution) {
        SphereCoordinates sphere = sphere(item);
        return sphere == null ? gradient : sphere.pullBack(points().of(item, execution), gradient);
    }

    default Comparison pullBackToGivenPoints(
            Comparison comparison, CanonicalItem a, CanonicalItem b, Execution execution) {
        return comparison.mapGradient(
                ofA -> pullBackToGivenPoints(ofA, a, execution), ofB -> pullBackToGivenPoints(ofB, b, execution));
    }

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        if (sphere(item) == null) {
            return points().workload(item);
        }
        // The unit vectors are made row by row, and then copied into one matrix.
        double dimension = points().dimension(item) + 1;
        return points().workload(item)
                .plus(new Workload(item.size() * (50 + 5 * dimension), item.size() * (24 + 16 * dimension)));
    }

    @Override
    default Set<ItemField> reads(CanonicalItem item) {
        return points().reads(item);
    }

    @Override
    default Space space(CanonicalItem item) {
        return points().space(item);
    }

    @Override
    default Optional<String> itemWarning(CanonicalItem item) {
        return points().itemWarning(item);
    }
}
