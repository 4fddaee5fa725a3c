package io.graphkin.method.points;

import static java.util.Objects.requireNonNull;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.Matrix;
import io.graphkin.method.Space;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.transport.SphereCoordinates;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A method that sees every item as unit vectors with masses. */
public interface SphereMethod<T> extends PointMethod<T> {
    String COORDINATES_DOC = "How points are read as positions on the sphere. `latitude-longitude` is in degrees, and "
            + "`directions` scales any non-zero vector to length 1. By default, the vectors of a node "
            + "embedding are `directions`, points with two coordinates that are not all of length 1 are "
            + "`latitude-longitude`, and any other points must be unit vectors.";

    @Nullable
    SphereCoordinates coordinates();

    @Override
    default SphereCoordinates sphere(CanonicalItem item) {
        SphereCoordinates given = coordinates();
        if (given != null || points().embeds(item)) {
            return given != null ? given : SphereCoordinates.DIRECTIONS;
        }
        Matrix rows = requireNonNull(item.features());
        boolean degrees = rows.columns() == 2
                && !IntStream.range(0, rows.rows()).mapToObj(rows::row).allMatch(SphereCoordinates::isUnit);
        return degrees ? SphereCoordinates.LATITUDE_LONGITUDE : SphereCoordinates.UNIT_VECTORS;
    }

    /** The number of coordinates of the item's unit vectors. */
    default double dimension(CanonicalItem item) {
        return sphere(item).dimension(points().dimension(item));
    }

    /** The item's points as unit vectors, one per row. */
    default Matrix unitVectors(CanonicalItem item, Execution execution) {
        return sphere(item).toUnitVectors(points().of(item, execution));
    }

    @Override
    default Space space(CanonicalItem item) {
        long dimension = (long) dimension(item);
        if (dimension < 2) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its points have one coordinate, and a sphere needs two or more; for angles use circle-wasserstein.");
        }
        if (points().embeds(item)) {
            return points().space(item);
        }
        return Space.unitVectors(dimension);
    }
}
