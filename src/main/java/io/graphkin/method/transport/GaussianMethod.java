package io.graphkin.method.transport;

import io.graphkin.data.CanonicalItem;
import io.graphkin.math.SymmetricEigen;
import io.graphkin.method.PairMethod;
import io.graphkin.method.points.PointMethod;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Gaussian;

/** A method that sees only the mean and the covariance of an item's points. */
interface GaussianMethod extends PairMethod<Gaussian>, PointMethod<Gaussian> {
    /** The dimension is limited because the dense eigensolver takes cubic time. */
    int MAX_DIMENSIONS = 1000;

    @Override
    default Gaussian prepare(CanonicalItem item, Execution execution) {
        Cloud cloud = points().cloud(item, execution);
        if (cloud.dimension() > MAX_DIMENSIONS) {
            throw new Fault(
                    Fault.Code.UNSUITABLE_ITEM,
                    "Its points have more than " + MAX_DIMENSIONS + " coordinates; reduce them first.");
        }
        cloud.requirePowersInRange(cloud, 4);
        return Gaussian.of(cloud, execution);
    }

    @Override
    default Workload forecastPreparation(CanonicalItem item) {
        double dimension = points().dimension(item);
        return points().workload(item)
                .plus(Cloud.covarianceWorkload(item.size(), dimension))
                .plus(SymmetricEigen.workload(dimension));
    }

    @Override
    default long bytes(Gaussian prepared) {
        return prepared.bytes();
    }
}
