package io.graphkin.transport.tree;

import io.graphkin.math.Angles;

/**
 * Where a point lands on one line of a star, and how far it is from there. Both follow from two numbers: one that is
 * radial, the same for all lines, and the point's coordinate along the line.
 */
public sealed interface Placement {
    /** Below this share of its terms a difference of squares is rounding, and its root has no usable slope. */
    double VANISHING = 1e-14;

    /** One point on one line. */
    final class Spot {
        double radial;
        double along;
        double position;
        double distance;

        /** The derivatives of some cost. */
        double byRadial;

        double byAlong;
    }

    /** Sets the position and the distance. */
    void place(Spot spot);

    /** Sets the derivatives of a placed spot, given those by its position and its distance. */
    void pullBack(Spot spot, double byPosition, double byDistance);

    /** Whether a point has the same position on all lines, so that one sort serves a whole star. */
    boolean sharesPositions();

    /** Orthogonal projection. The radial number is the squared distance from the root. */
    record Straight() implements Placement {
        @Override
        public void place(Spot spot) {
            spot.position = spot.along;
            spot.distance = root(spot.radial - spot.along * spot.along);
        }

        @Override
        public void pullBack(Spot spot, double byPosition, double byDistance) {
            double rate = over(byDistance, spot.distance, spot.radial);
            spot.byRadial = rate / 2;
            spot.byAlong = byPosition - rate * spot.along;
        }

        @Override
        public boolean sharesPositions() {
            return false;
        }
    }

    /** The position is the distance from the place {@code radius} along the line. The radial number is as above. */
    record Circular(double radius) implements Placement {
        @Override
        public void place(Spot spot) {
            spot.position = root(spot.radial + radius * (radius - 2 * spot.along));
            spot.distance = root(spot.radial + spot.position * (spot.position - 2 * spot.along));
        }

        @Override
        public void pullBack(Spot spot, double byPosition, double byDistance) {
            double rate = over(byDistance, spot.distance, spot.radial);
            double outward = over(byPosition + rate * (spot.position - spot.along), spot.position, spot.radial);
            spot.byRadial = (rate + outward) / 2;
            spot.byAlong = -rate * spot.position - outward * radius;
        }

        @Override
        public boolean sharesPositions() {
            return radius == 0;
        }
    }

    /**
     * Lines are meridians from the root, and the distance is measured along a parallel. The radial number is the
     * cosine of the angle from the root.
     */
    record Meridian() implements Placement {
        @Override
        public void place(Spot spot) {
            double squaredSine = 1 - spot.radial * spot.radial;
            double sine = root(squaredSine);
            spot.position = Angles.atan2(sine, spot.radial);
            spot.distance = sine * Angles.atan2(root(squaredSine - spot.along * spot.along), spot.along);
        }

        @Override
        public void pullBack(Spot spot, double byPosition, double byDistance) {
            double squaredSine = 1 - spot.radial * spot.radial;
            double sine = root(squaredSine);
            double rate = over(byDistance, root(squaredSine - spot.along * spot.along), 1);
            double bySine = over(byDistance * spot.distance, sine, 1) + rate * spot.along;
            spot.byRadial = -over(byPosition + bySine * spot.radial, sine, 1);
            spot.byAlong = -rate * sine;
        }

        @Override
        public boolean sharesPositions() {
            return true;
        }
    }

    private static double root(double square) {
        return square > 0 ? Math.sqrt(square) : 0;
    }

    private static double over(double numerator, double root, double scale) {
        return root * root > VANISHING * scale ? numerator / root : 0;
    }
}
