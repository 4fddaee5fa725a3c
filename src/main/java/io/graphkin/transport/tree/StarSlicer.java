package io.graphkin.transport.tree;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.Line;
import io.graphkin.transport.sliced.Slice;

/**
 * Spreads a cloud over the lines of one star after another: each point gives line i the share
 * {@code softmax(-delta * distances)_i} of its mass. It holds the last star's numbers, so it serves one thread.
 */
final class StarSlicer {
    private final Cloud cloud;
    private final Placement placement;
    private final double delta;
    private final Sorter sorter;
    private final Placement.Spot spot = new Placement.Spot();
    private final double[] radial;

    /** By line and then by point. */
    private final double[][] along;

    private final double[][] positions;
    private final double[][] distances;
    private final double[][] shares;
    private final int[][] orders;

    StarSlicer(Cloud cloud, Placement placement, double delta, int lines) {
        this.cloud = cloud;
        this.placement = placement;
        this.delta = delta;
        sorter = new Sorter();
        radial = new double[cloud.size()];
        along = new double[lines][cloud.size()];
        positions = new double[lines][cloud.size()];
        distances = new double[lines][cloud.size()];
        shares = new double[lines][cloud.size()];
        orders = new int[lines][];
    }

    /** One sorted slice per line. */
    Slice[] slices(Star star) {
        place(star);
        share();
        var slices = new Slice[along.length];
        for (int line = 0; line < slices.length; line++) {
            boolean again = line > 0 && placement.sharesPositions();
            int[] order = again ? orders[0] : sorter.order(positions[line]);
            double[] masses = new double[order.length];
            for (int place = 0; place < order.length; place++) {
                masses[place] = cloud.masses()[order[place]] * shares[line][order[place]];
            }
            orders[line] = order;
            slices[line] =
                    new Slice(again ? slices[0].positions() : Permutations.select(positions[line], order), masses);
        }
        return slices;
    }

    private boolean onSphere() {
        return placement instanceof Placement.Meridian;
    }

    private void place(Star star) {
        if (onSphere()) {
            new Line(star.root()).project(cloud, radial);
        } else {
            Loops.ACTIVE.squaredDistances(star.root(), cloud.byAxis(), radial, 0);
        }
        for (int line = 0; line < along.length; line++) {
            new Line(star.lines().get(line)).project(cloud, along[line]);
            double origin = Vectors.dot(star.root(), star.lines().get(line));
            for (int i = 0; i < radial.length; i++) {
                along[line][i] -= origin;
                spot.radial = radial[i];
                spot.along = along[line][i];
                placement.place(spot);
                positions[line][i] = spot.position;
                distances[line][i] = spot.distance;
            }
        }
    }

    private void share() {
        double[] nearest = distances[0].clone();
        for (double[] fromLine : distances) {
            for (int i = 0; i < nearest.length; i++) {
                nearest[i] = Math.min(nearest[i], fromLine[i]);
            }
        }
        double[] sums = new double[nearest.length];
        for (int line = 0; line < shares.length; line++) {
            for (int i = 0; i < nearest.length; i++) {
                shares[line][i] = delta * (nearest[i] - distances[line][i]);
            }
            Loops.ACTIVE.exp(shares[line], 0, nearest.length);
            Vectors.addScaled(1, shares[line], sums);
        }
        for (double[] ofLine : shares) {
            for (int i = 0; i < sums.length; i++) {
                ofLine[i] /= sums[i];
            }
        }
    }

    /** Adds {@code weight} times the gradient of a cost with these slopes on the slices last made, of {@code star}. */
    void pullBack(Star star, Rays.Slopes[] slopes, double weight, Matrix byAxis) {
        double[] meanByMass = new double[radial.length];
        for (int line = 0; line < along.length; line++) {
            for (int place = 0; place < radial.length; place++) {
                int i = orders[line][place];
                meanByMass[i] += shares[line][i] * slopes[line].byMass()[place];
            }
        }
        double[] byRadial = new double[radial.length];
        double[] byAlong = new double[radial.length];
        for (int line = 0; line < along.length; line++) {
            for (int place = 0; place < radial.length; place++) {
                int i = orders[line][place];
                spot.radial = radial[i];
                spot.along = along[line][i];
                spot.position = positions[line][i];
                spot.distance = distances[line][i];
                double byDistance = delta
                        * cloud.masses()[i]
                        * shares[line][i]
                        * (meanByMass[i] - slopes[line].byMass()[place]);
                placement.pullBack(spot, slopes[line].byPosition()[place], byDistance);
                byRadial[i] += spot.byRadial;
                byAlong[i] = spot.byAlong;
            }
            new Line(star.lines().get(line)).pullBack(cloud, byAlong, weight, byAxis);
        }
        new Line(star.root()).pullBack(cloud, byRadial, onSphere() ? weight : -2 * weight, byAxis);
        for (int axis = 0; !onSphere() && axis < cloud.dimension(); axis++) {
            for (int i = 0; i < radial.length; i++) {
                byAxis.add(axis, i, 2 * weight * byRadial[i] * cloud.byAxis().get(axis, i));
            }
        }
    }
}
