package io.graphkin.method.neural.params;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Masses;
import io.graphkin.data.PointSet;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.Include;
import io.graphkin.method.PairMethod;
import io.graphkin.method.binding.DifferentiableDistance;
import io.graphkin.method.binding.Param;
import io.graphkin.method.sliced.SlicedLosses;
import io.graphkin.neural.unsupervised.PointSetLoss;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The distance between two batches of points that a network learns to lower. */
public record LossParams(
        @Param(
                doc =
                        "The distance whose `cost` is the loss: any method that lists `flow`, such as `tree-sliced-wasserstein`. A "
                                + "method with a `seed` gets a new one in each step. By default `sliced-wasserstein`.")
        @Nullable
        DifferentiableDistance loss) {
    private static final int DEFAULT_PROJECTIONS = 100;

    private PairMethod<?> method(int projections, long seed) {
        return loss != null ? loss.withSeed(seed) : SlicedLosses.wasserstein(projections, seed);
    }

    public PairMethod<?> method() {
        return method(DEFAULT_PROJECTIONS, 0);
    }

    public PointSetLoss pointSetLoss() {
        return pointSetLoss(DEFAULT_PROJECTIONS);
    }

    PointSetLoss pointSetLoss(int projections) {
        return (a, b, seed, execution) -> {
            PairMethod<?> method = method(projections, seed);
            // A closed form against the uniform distribution is not assumed, so a sample of it stands in.
            Cloud other = b != null ? b : uniformLike(a, seed);
            if (!method.space(SlicedLosses.item(a)).equals(method.space(SlicedLosses.item(other)))) {
                throw new Fault(
                        Fault.Code.INVALID_PARAMETER,
                        "This loss needs equal dimensions, not " + a.dimension() + " and " + other.dimension()
                                + "; change dimension, or use sliced-gromov-wasserstein.",
                        "/params/loss");
            }
            return SlicedLossParams.value(SlicedLosses.compare(method, a, other, execution));
        };
    }

    private static Cloud uniformLike(Cloud units, long seed) {
        return Cloud.of(new SeededRandom(seed, -1).nextDirections(units.size(), units.dimension()), units.masses());
    }

    /** A forecast for one point of a batch, from one for two batches of that shape. */
    public Workload workload(int batchSize, double dimension) {
        int size = Math.min(batchSize, Math.max(1, (int) (1e6 / dimension)));
        CanonicalItem batch = CanonicalItem.inGivenOrder(
                new PointSet(Matrix.zeros(size, (int) dimension)), Masses.normalized(null, size));
        PairMethod<?> method = method();
        Workload whole = method.forecastPreparation(batch)
                .plus(method.forecastPreparation(batch))
                .plus(method.forecastComparison(batch, batch, Set.of(Include.GRADIENT)));
        return new Workload(whole.nanos() / size / 3, (whole.bytes() + whole.workingBytes()) / size);
    }
}
