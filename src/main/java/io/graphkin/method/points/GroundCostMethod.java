package io.graphkin.method.points;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.Comparison;
import io.graphkin.method.CostMethod;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.Prepared;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.SphereCoordinates;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A method that moves mass between points at the costs of a {@link GroundCost}. */
public interface GroundCostMethod extends PairMethod<Cloud>, PointMethod<Cloud>, CostMethod {
    GroundCost ground();

    @Override
    default boolean keepsMasses() {
        return false;
    }

    @Override
    default Cloud prepare(CanonicalItem item, Execution execution) {
        return Cloud.of(
                ground().metric().embed(points().of(item, execution)),
                keepsMasses() ? item.unscaledMasses() : item.masses());
    }

    @Override
    default long bytes(Cloud prepared) {
        return prepared.bytes();
    }

    @Override
    default @Nullable SphereCoordinates sphere(CanonicalItem item) {
        return ground().sphere(points().dimension(item));
    }

    /** Compares the two clouds of {@code costs}. A gradient is with respect to the points of those clouds. */
    Comparison compare(PointCosts costs, Set<Include> wanted, Execution execution);

    @Override
    default Comparison compare(Prepared<Cloud> a, Prepared<Cloud> b, Set<Include> wanted, Execution execution) {
        return pullBackToGivenPoints(
                compare(ground().costs(a.form(), b.form()), wanted, execution), a.item(), b.item(), execution);
    }

    @Override
    default Workload forecastComparison(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        return forecastSolve(a.size(), b.size(), ground().equivalentDimension(points().dimension(a)), wanted)
                .plus(forecastGradient(a, b, wanted));
    }

    /** A forecast of the gradient for a sparse plan, if that is wanted. */
    default Workload forecastGradient(CanonicalItem a, CanonicalItem b, Set<Include> wanted) {
        double entries = ((double) a.size() + b.size()) * points().dimension(a);
        return wanted.contains(Include.GRADIENT) ? new Workload(10 * entries, 32 * entries) : Workload.NONE;
    }
}
