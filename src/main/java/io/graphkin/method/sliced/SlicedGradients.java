package io.graphkin.method.sliced;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.PointSet;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.Precision;
import io.graphkin.method.points.Projections;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Sphere;
import io.graphkin.transport.sliced.Concentration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sliced methods with their gradients, for clouds that training makes on the way and that are no items. */
public final class SlicedGradients {
    private static final Set<Include> GRADIENT = Set.of(Include.GRADIENT);
    private static final Precision COUNTED = new Precision(null);
    private static final PointSource AS_GIVEN = new PointSource(null);

    private SlicedGradients() {}

    /** The points are unit vectors. Without {@code b}, the other side is uniform. */
    public static Comparison spherical(Cloud a, @Nullable Cloud b, int projections, long seed, Execution execution) {
        var method = new SphericalSlicedWasserstein(2, projections, null, seed, COUNTED, Sphere.DIRECTIONS, AS_GIVEN);
        return b == null
                ? method.prepareAndCompareWithUniform(item(a), GRADIENT, execution)
                : compare(method, a, b, execution);
    }

    /** With the paper's concentration, temperature and steps of ascent. */
    public static Comparison gromov(
            Cloud a, Cloud b, GromovSlicing slicing, int projections, long seed, Execution execution) {
        var method = new SlicedGromovWasserstein(
                slicing,
                new Projections(projections, null, Projections.Spread.INDEPENDENT, seed),
                COUNTED,
                50,
                Concentration.Law.POWER_SPHERICAL,
                1,
                1,
                10,
                AS_GIVEN);
        return compare(method, a, b, execution);
    }

    private static <T> Comparison compare(PairMethod<T> method, Cloud a, Cloud b, Execution execution) {
        return method.compare(
                Prepared.of(method, item(a), execution), Prepared.of(method, item(b), execution), GRADIENT, execution);
    }

    private static CanonicalItem item(Cloud cloud) {
        return CanonicalItem.inGivenOrder(new PointSet(cloud.byAxis().transposed()), cloud.masses());
    }
}
