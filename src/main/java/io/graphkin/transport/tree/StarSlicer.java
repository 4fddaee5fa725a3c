package io.graphkin.transport.tree;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.projection.LineProjection;
import io.graphkin.transport.sliced.projection.Slice;

/**
 * Spreads a cloud over the lines of one star after another: each point gives line i the fraction
 * {@code softmax(-delta * distances)_i} of its mass. It holds the last star's numbers, so it is not thread-safe.
 */
final class StarSlicer {
    private final Cloud cloud;
    private final StarProjection projection;
    private final double delta;
    private final Sorter sorter;
    private final Execution execution;
    private final StarProjection.ProjectedPoint state = new StarProjection.ProjectedPoint();
    private final double[] radial;

    /** This array and those below are indexed by line and then by point. */
    private final double[][] along;

    private final double[][] positions;
    private final double[][] distances;
    private final double[][] fractions;
    private final int[][] orders;

    StarSlicer(Cloud cloud, StarProjection projection, double delta, int lines, Execution execution) {
        this.execution = execution;
        this.cloud = cloud;
        this.projection = projection;
        this.delta = delta;
        sorter = new Sorter();
        radial = new double[cloud.size()];
        along = new double[lines][cloud.size()];
        positions = new double[lines][cloud.size()];
        distances = new double[lines][cloud.size()];
        fractions = new double[lines][cloud.size()];
        orders = new int[lines][];
    }

    /** One sorted slice per line. */
    Slice[] slices(Star star) {
        projectPoints(star);
        splitMasses();
        var slices = new Slice[along.length];
        for (int line = 0; line < slices.length; line++) {
            execution.checkpoint();
            boolean reusesOrder = line > 0 && projection.sharesPositions();
            int[] order = reusesOrder ? orders[0] : sorter.order(positions[line]);
            double[] masses = new double[order.length];
            for (int rank = 0; rank < order.length; rank++) {
                masses[rank] = cloud.masses()[order[rank]] * fractions[line][order[rank]];
            }
            orders[line] = order;
            slices[line] = new Slice(
                    reusesOrder ? slices[0].positions() : Permutations.select(positions[line], order), masses);
        }
        return slices;
    }

    private boolean onSphere() {
        return projection instanceof StarProjection.Meridian;
    }

    private void projectPoints(Star star) {
        if (onSphere()) {
            new LineProjection(star.root()).project(cloud, radial);
        } else {
            Loops.ACTIVE.squaredDistances(star.root(), cloud.byAxis(), radial, 0);
        }
        for (int line = 0; line < along.length; line++) {
            execution.checkpoint();
            new LineProjection(star.lines().get(line)).project(cloud, along[line]);
            double origin = Vectors.dot(star.root(), star.lines().get(line));
            for (int i = 0; i < radial.length; i++) {
                along[line][i] -= origin;
                state.radial = radial[i];
                state.along = along[line][i];
                projection.project(state);
                positions[line][i] = state.position;
                distances[line][i] = state.distance;
            }
        }
    }

    private void splitMasses() {
        double[] nearest = distances[0].clone();
        for (double[] fromLine : distances) {
            for (int i = 0; i < nearest.length; i++) {
                nearest[i] = Math.min(nearest[i], fromLine[i]);
            }
        }
        double[] sums = new double[nearest.length];
        for (int line = 0; line < fractions.length; line++) {
            execution.checkpoint();
            for (int i = 0; i < nearest.length; i++) {
                fractions[line][i] = delta * (nearest[i] - distances[line][i]);
            }
            Loops.ACTIVE.exp(fractions[line], 0, nearest.length);
            Vectors.addScaled(1, fractions[line], sums);
        }
        for (double[] ofLine : fractions) {
            for (int i = 0; i < sums.length; i++) {
                ofLine[i] /= sums[i];
            }
        }
    }

    /**
     * Adds to {@code byAxis} {@code weight} times the gradient of a cost, given its derivatives on the slices that were
     * made last. Those must be the slices of {@code star}.
     */
    void pullBack(Star star, StarLineCost.SliceDerivatives[] derivatives, double weight, Matrix byAxis) {
        double[] meanMassDerivatives = new double[radial.length];
        for (int line = 0; line < along.length; line++) {
            execution.checkpoint();
            for (int rank = 0; rank < radial.length; rank++) {
                int i = orders[line][rank];
                meanMassDerivatives[i] += fractions[line][i] * derivatives[line].byMass()[rank];
            }
        }
        double[] radialDerivatives = new double[radial.length];
        double[] alongDerivatives = new double[radial.length];
        for (int line = 0; line < along.length; line++) {
            execution.checkpoint();
            for (int rank = 0; rank < radial.length; rank++) {
                int i = orders[line][rank];
                state.radial = radial[i];
                state.along = along[line][i];
                state.position = positions[line][i];
                state.distance = distances[line][i];
                double distanceDerivative = delta
                        * cloud.masses()[i]
                        * fractions[line][i]
                        * (meanMassDerivatives[i] - derivatives[line].byMass()[rank]);
                projection.pullBack(state, derivatives[line].byPosition()[rank], distanceDerivative);
                radialDerivatives[i] += state.radialDerivative;
                alongDerivatives[i] = state.alongDerivative;
            }
            new LineProjection(star.lines().get(line)).pullBack(cloud, alongDerivatives, weight, byAxis);
        }
        new LineProjection(star.root()).pullBack(cloud, radialDerivatives, onSphere() ? weight : -2 * weight, byAxis);
        for (int axis = 0; !onSphere() && axis < cloud.dimension(); axis++) {
            for (int i = 0; i < radial.length; i++) {
                byAxis.add(
                        axis,
                        i,
                        2 * weight * radialDerivatives[i] * cloud.byAxis().get(axis, i));
            }
        }
    }
}
