package io.graphkin.transport.icp;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Svd;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.subset.Registration.Affine;
import io.graphkin.transport.subset.Registration.Transform;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * Iterative closest points: pairs each source point with its nearest target point, fits the map to the closest pairs, and
 * repeats. Trimming leaves out outliers and the parts that only one scan has. Steps are extrapolated, and one that raises
 * the score of the {@link Correspondences} is taken back, so no round raises it.
 *
 * <p>An iteration is a round, and the residual is the squared distance by which the last one would have moved the source.
 *
 * <p>Cost: one neighbour query per source point and round.
 *
 * <p>References: Besl and McKay, A Method for Registration of 3-D Shapes (1992); Pavlov et al., AA-ICP (2018).
 */
record TrimmedIcp(Scan source, Scan target, Transform transform) {
    /** The mean of k pairs is uncertain by {@code cost / k}. A round that moves less than this share of that is the last. */
    private static final double TOLERANCE = 0.03;

    private static final double ROUNDING = 1e-26;

    /** The pairs under the best map, and the cost of each round. */
    record Result(Correspondences pairs, double[] costs, Convergence convergence) {}

    /** Fits a sample of at most {@code points} of the source. */
    Result run(Affine start, int points, int maxRounds, Execution execution) {
        Matrix sample = source.sample(points);
        Correspondences pairs = Correspondences.of(start, sample, target, execution);
        var costs = new DoubleArrayList();
        var acceleration = new AndersonAcceleration();
        while (true) {
            costs.add(pairs.cost());
            Affine fitted = pairs.fit(transform, execution);
            double step = squaredDistance(pairs.map(), fitted);
            boolean converged = step
                    <= TOLERANCE * pairs.cost() / pairs.kept() + ROUNDING * Vectors.dot(pack(fitted), pack(fitted));
            if (converged || costs.size() >= maxRounds) {
                return new Result(pairs, costs.toDoubleArray(), new Convergence(converged, costs.size(), step));
            }
            double[] mixture = acceleration.next(pack(pairs.map()), pack(fitted));
            Correspondences next = Correspondences.of(
                    acceleration.hasExtrapolated() ? unpack(mixture, execution) : fitted, sample, target, execution);
            if (acceleration.hasExtrapolated() && next.score() > pairs.score()) {
                acceleration.reset();
                next = Correspondences.of(fitted, sample, target, execution);
            }
            pairs = next;
        }
    }

    /** About the mean squared distance between where two maps put the source's points. */
    double squaredDistance(Affine first, Affine second) {
        return Loops.ACTIVE.squaredDistance(pack(first), pack(second));
    }

    /** A map as numbers that are all lengths: its matrix times the source's spread on an axis, then the moved centre. */
    private double[] pack(Affine map) {
        int entries = map.matrix().values().length;
        double[] packed = Arrays.copyOf(Vectors.scaled(map.matrix().values(), spread()), entries + source.dimension());
        System.arraycopy(map.apply(source.centre()), 0, packed, entries, source.dimension());
        return packed;
    }

    private Affine unpack(double[] packed, Execution execution) {
        int dimension = source.dimension();
        var matrix = new Matrix(
                dimension, dimension, Vectors.divided(Arrays.copyOf(packed, dimension * dimension), spread()));
        return Affine.through(
                source.centre(),
                Arrays.copyOfRange(packed, dimension * dimension, packed.length),
                transform == Transform.RIGID ? Svd.of(matrix, execution).nearestRotation(execution) : matrix);
    }

    private double spread() {
        return source.radius() > 0 ? source.radius() / Math.sqrt(source.dimension()) : 1;
    }
}
