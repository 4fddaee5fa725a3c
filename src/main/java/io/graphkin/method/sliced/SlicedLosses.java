package io.graphkin.method.sliced;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.PointSet;
import io.graphkin.method.Comparison;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.method.points.PointSource;
import io.graphkin.method.points.PrecisionParams;
import io.graphkin.method.points.ProjectionParams;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.SphereCoordinates;
import io.graphkin.transport.sliced.ControlVariate;
import io.graphkin.transport.sliced.DirectionalDistribution;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The sliced methods with their gradients, as training losses. They take clouds that a network has produced, not items
 * of a request.
 */
public final class SlicedLosses {
    private static final Set<Include> GRADIENT = Set.of(Include.GRADIENT);
    private static final PrecisionParams FIXED_COUNT = new PrecisionParams(null);
    private static final PointSource AS_GIVEN = new PointSource(null);

    private SlicedLosses() {}

    /** Spherical sliced Wasserstein between unit vectors. If {@code b} is null, the other side is uniform. */
    public static Comparison spherical(Cloud a, @Nullable Cloud b, int projections, long seed, Execution execution) {
        var method = new SphericalSlicedWasserstein(
                2, projections, null, seed, FIXED_COUNT, SphereCoordinates.DIRECTIONS, AS_GIVEN);
        return b == null
                ? method.prepareAndCompareWithUniform(item(a), GRADIENT, execution)
                : compare(method, a, b, execution);
    }

    /** Sliced Gromov-Wasserstein, with the concentration, temperature and ascent steps of Sarkar et al. (2025). */
    public static Comparison gromov(
            Cloud a, Cloud b, GromovSlicing slicing, int projections, long seed, Execution execution) {
        var method = new SlicedGromovWasserstein(
                slicing,
                new ProjectionParams(projections, null, ProjectionParams.DirectionSampling.INDEPENDENT, seed),
                FIXED_COUNT,
                50,
                DirectionalDistribution.Law.POWER_SPHERICAL,
                1,
                1,
                10,
                AS_GIVEN);
        return compare(method, a, b, execution);
    }

    /** Sliced Wasserstein with squared distances and independent directions. */
    public static PairMethod<?> wasserstein(int projections, long seed) {
        return new SlicedWasserstein(
                2,
                new ProjectionParams(projections, null, ProjectionParams.DirectionSampling.INDEPENDENT, seed),
                FIXED_COUNT,
                ControlVariate.Control.NONE,
                ControlVariate.Coefficient.LEAST_SQUARES,
                AS_GIVEN);
    }

    /** Any method's comparison with its gradient. */
    public static <T> Comparison compare(PairMethod<T> method, Cloud a, Cloud b, Execution execution) {
        return method.compare(
                Prepared.of(method, item(a), execution), Prepared.of(method, item(b), execution), GRADIENT, execution);
    }

    public static CanonicalItem item(Cloud cloud) {
        return CanonicalItem.inGivenOrder(new PointSet(cloud.byAxis().transposed()), cloud.masses());
    }
}
