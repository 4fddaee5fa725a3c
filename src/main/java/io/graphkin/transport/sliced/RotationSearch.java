package io.graphkin.transport.sliced;

import static java.util.Objects.requireNonNull;

import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Svd;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Gradient;
import io.graphkin.transport.sliced.cost.LineGromovCost;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.sampling.Estimate;
import io.graphkin.transport.sliced.sampling.Sampling;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rotates or reflects one cloud, into the space of another with at least as many axes, so as to minimise their sliced
 * Gromov-Wasserstein cost on fixed directions. It is gradient descent on the Stiefel manifold. That cannot cross from
 * rotations to reflections, so it starts from the best of several alignments of the principal axes and of the cloud's
 * given pose.
 *
 * <p>Cost: per step, one sliced cost with its gradient, O(n d^2) time to map the cloud and O(d^3) for an SVD. Memory is
 * O((n + m) d + d^2) beside the target's cached slices.
 *
 * <p>Reference: Vayer, Flamary, Tavenard, Chapel and Courty, Sliced Gromov-Wasserstein (2019), section 3.
 */
public final class RotationSearch {
    /** The number of leading axes for which both signs are tried. The others keep the sign that skewness gave them. */
    public static final int FLIPPED_AXES = 6;

    private static final double FIRST_STEP = 0.2;
    private static final double MIN_STEP = 1e-9;

    private final PrincipalAxes moving;
    private final PrincipalAxes fixed;
    private final SlicedCloud target;
    private final Sampling sampling;
    private final Execution execution;

    /** {@code map} has orthonormal columns, and takes the moving cloud's principal coordinates to the target's space. */
    private record Trial(Matrix map, Estimate estimate) {}

    /** The search uses the first {@code count} slices of {@code target}, which is the cloud of {@code fixed}. */
    public RotationSearch(
            PrincipalAxes moving, PrincipalAxes fixed, SlicedCloud target, int count, Execution execution) {
        this.moving = moving;
        this.fixed = fixed;
        this.target = target;
        this.execution = execution;
        sampling = new Sampling(count, null, null);
    }

    /** The cost under the best map found in {@code steps}, which the gradient holds fixed. */
    public Estimate estimate(int steps, Sampling finalSampling, boolean withGradient) {
        Matrix map = descend(bestStart(), steps);
        Estimate estimate = loop(map).mean(finalSampling, withGradient);
        Gradient gradient = estimate.gradient();
        return gradient == null
                ? estimate
                : estimate.withGradient(new Gradient(
                        gradient.a().sparseTimes(map.sparseTimes(moving.axes(), execution), execution), gradient.b()));
    }

    private SliceEstimator loop(Matrix map) {
        Cloud mapped = moving.rotated()
                .withCoordinates(map.sparseTimes(moving.rotated().byAxis(), execution));
        return new SlicedPair(new SlicedCloud(mapped, target.slicing(), 0), target, new LineGromovCost())
                .loop(execution);
    }

    private Trial trial(Matrix map, boolean withGradient) {
        return new Trial(map, loop(map).mean(sampling, withGradient));
    }

    private static Trial better(Trial first, Trial second) {
        return second.estimate.cost() < first.estimate.cost() ? second : first;
    }

    private Matrix bestStart() {
        int rank = moving.axes().rows();
        int dimension = target.cloud().dimension();
        List<double[]> axes = new ArrayList<>();
        while (axes.size() < rank) {
            int next = axes.size();
            axes.add(
                    next < fixed.axes().rows()
                            ? fixed.axes().row(next)
                            : OrthonormalFrames.randomPerpendicular(new SeededRandom(0, next), axes, dimension));
        }
        Trial best = trial(Matrix.of(axes.toArray(double[][]::new)).transposed(), false);
        Matrix aligned = best.map;
        for (int axis = 0; axis < Math.min(rank, FLIPPED_AXES); axis++) {
            // Negating every axis changes nothing, so with up to three axes the single flips of the first start cover
            // all choices of signs.
            Matrix flipped = (rank <= 3 ? aligned : best.map).transposed();
            flipped.addRow(axis, -2, flipped, axis);
            best = better(best, trial(flipped.transposed(), false));
        }
        double[] givenPose = Arrays.copyOf(moving.axes().transposed().values(), dimension * rank);
        return better(best, trial(new Matrix(dimension, rank, givenPose), false)).map;
    }

    private Matrix descend(Matrix start, int steps) {
        Trial best = trial(start, steps > 0);
        double length = FIRST_STEP;
        for (int step = 0; step < steps && length > MIN_STEP; step++) {
            Matrix gradient = tangentGradient(best);
            double norm = Vectors.norm(gradient.values());
            if (norm == 0) {
                break;
            }
            Matrix moved = best.map.copy();
            Vectors.addScaled(-length, Vectors.divided(gradient.values(), norm), moved.values());
            Trial next = trial(Svd.of(moved, execution).nearestOrthonormal(execution), true);
            length = next.estimate.cost() < best.estimate.cost() ? Math.min(1, 1.3 * length) : length / 3;
            best = better(best, next);
        }
        return best.map;
    }

    /** Projects the gradient G with respect to the map M onto the tangent space at M: {@code G - M sym(M'G)}. */
    private Matrix tangentGradient(Trial trial) {
        Matrix gradient = moving.rotated()
                .byAxis()
                .sparseTimes(requireNonNull(trial.estimate.gradient()).a(), execution)
                .transposed();
        Matrix inner = trial.map.transposed().sparseTimes(gradient, execution);
        Vectors.addScaled(1, inner.transposed().values(), inner.values());
        Vectors.addScaled(-0.5, trial.map.sparseTimes(inner, execution).values(), gradient.values());
        return gradient;
    }
}
