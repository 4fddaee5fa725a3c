package io.graphkin.transport.tree;

import io.graphkin.math.Angles;

/**
 * Projects a point onto one line of a star: it gives the point's position on the line and its distance from there. Both
 * follow from two numbers. {@code radial} relates the point to the root and is the same for all lines, and
 * {@code along} is the point's coordinate along the line.
 */
public sealed interface StarProjection {
    /** Below this fraction of its terms, a difference of squares is rounding error and its root has no derivative. */
    double ROUNDING = 1e-14;

    /** The inputs, results and derivatives for one point on one line. It is reused to avoid allocation. */
    final class ProjectedPoint {
        double radial;
        double along;
        double position;
        double distance;

        /** The derivatives of a cost with respect to {@code radial} and {@code along}. */
        double radialDerivative;

        double alongDerivative;
    }

    /** Sets the position and the distance. */
    void project(ProjectedPoint state);

    /** The chain rule for a projected point, given the derivatives with respect to its position and its distance. */
    void pullBack(ProjectedPoint state, double positionDerivative, double distanceDerivative);

    /** Whether a point has the same position on all lines, so that one sort serves a whole star. */
    boolean sharesPositions();

    /** Orthogonal projection. {@code radial} is the squared distance from the root. */
    record OrthogonalProjection() implements StarProjection {
        @Override
        public void project(ProjectedPoint state) {
            state.position = state.along;
            state.distance = clampedSqrt(state.radial - state.along * state.along);
        }

        @Override
        public void pullBack(ProjectedPoint state, double positionDerivative, double distanceDerivative) {
            double rate = safeDivide(distanceDerivative, state.distance, state.radial);
            state.radialDerivative = rate / 2;
            state.alongDerivative = positionDerivative - rate * state.along;
        }

        @Override
        public boolean sharesPositions() {
            return false;
        }
    }

    /**
     * The position is the distance from the point at {@code radius} along the line. {@code radial} is the squared
     * distance from the root.
     */
    record Circular(double radius) implements StarProjection {
        @Override
        public void project(ProjectedPoint state) {
            state.position = clampedSqrt(state.radial + radius * (radius - 2 * state.along));
            state.distance = clampedSqrt(state.radial + state.position * (state.position - 2 * state.along));
        }

        @Override
        public void pullBack(ProjectedPoint state, double positionDerivative, double distanceDerivative) {
            double rate = safeDivide(distanceDerivative, state.distance, state.radial);
            double outward = safeDivide(
                    positionDerivative + rate * (state.position - state.along), state.position, state.radial);
            state.radialDerivative = (rate + outward) / 2;
            state.alongDerivative = -rate * state.position - outward * radius;
        }

        @Override
        public boolean sharesPositions() {
            return radius == 0;
        }
    }

    /**
     * Lines are meridians from the root, and the distance is measured along a parallel. {@code radial} is the cosine of
     * the angle from the root.
     */
    record Meridian() implements StarProjection {
        @Override
        public void project(ProjectedPoint state) {
            double squaredSine = 1 - state.radial * state.radial;
            double sine = clampedSqrt(squaredSine);
            state.position = Angles.atan2(sine, state.radial);
            state.distance = sine * Angles.atan2(clampedSqrt(squaredSine - state.along * state.along), state.along);
        }

        @Override
        public void pullBack(ProjectedPoint state, double positionDerivative, double distanceDerivative) {
            double squaredSine = 1 - state.radial * state.radial;
            double sine = clampedSqrt(squaredSine);
            double rate = safeDivide(distanceDerivative, clampedSqrt(squaredSine - state.along * state.along), 1);
            double sineDerivative = safeDivide(distanceDerivative * state.distance, sine, 1) + rate * state.along;
            state.radialDerivative = -safeDivide(positionDerivative + sineDerivative * state.radial, sine, 1);
            state.alongDerivative = -rate * sine;
        }

        @Override
        public boolean sharesPositions() {
            return true;
        }
    }

    private static double clampedSqrt(double square) {
        return square > 0 ? Math.sqrt(square) : 0;
    }

    /**
     * {@code numerator / root}, or 0 if the root's square is only the rounding error of terms of size {@code scale}.
     */
    private static double safeDivide(double numerator, double root, double scale) {
        return root * root > ROUNDING * scale ? numerator / root : 0;
    }
}
