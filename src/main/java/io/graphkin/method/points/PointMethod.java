package io.graphkin.method.points;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Comparison;
import io.graphkin.method.ItemField;
import io.graphkin.method.Method;
import io.graphkin.method.RowMethod;
import io.graphkin.method.Space;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.SphereCoordinates;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A method that sees every item as a set of points with masses. */
public interface PointMethod<T> extends Method<T> {
    String DATE_LINE_WARNING =
            "Use great-circle as params.metric of wasserstein or sinkhorn, or a spherical method, with "
                    + "latitudes first: points that were taken as flat look like degrees on both sides of the date line";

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
        Matrix flat = flatCoordinates(item);
        if (flat == null) {
            return points().itemWarning(item);
        }
        CoordinateRanges ranges = CoordinateRanges.of(flat);
        // The other methods say this of pairs, since each item may lie on one side of the line.
        if (this instanceof RowMethod && ranges.crossesDateLine()) {
            return Optional.of(DATE_LINE_WARNING);
        }
        return ranges.scaleWarning(maxAxisRatio());
    }

    /** How many times wider than another an axis may be before the method's rounding hides the narrow one. */
    default double maxAxisRatio() {
        return CoordinateRanges.MAX_RATIO_FOR_SQUARES;
    }

    @Override
    default Optional<String> pairWarning(CanonicalItem a, CanonicalItem b) {
        CoordinateRanges first = planarRanges(a);
        CoordinateRanges second = planarRanges(b);
        return first != null && second != null && first.union(second).crossesDateLine()
                ? Optional.of(DATE_LINE_WARNING + ".")
                : Optional.empty();
    }

    @Override
    default boolean invitesPairWarning(CanonicalItem query) {
        CoordinateRanges ranges = planarRanges(query);
        return ranges != null && ranges.isNearDateLine();
    }

    /** Null for a method that fills matrices by rows, which never looks at a pair of items. */
    private @Nullable CoordinateRanges planarRanges(CanonicalItem item) {
        Matrix flat = this instanceof RowMethod ? null : flatCoordinates(item);
        return flat != null && flat.columns() == 2 ? CoordinateRanges.of(flat) : null;
    }

    /** The item's own coordinates, if the method takes them as points of a flat space. */
    private @Nullable Matrix flatCoordinates(CanonicalItem item) {
        return item.features() == null || points().embeds(item) || sphere(item) != null ? null : item.features();
    }
}
