package io.graphkin.transport.sliced;

import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.function.Function;

/**
 * Gradient ascent on the unit sphere. A step is an angle, which grows after a success and shrinks after a failure, so
 * the scale of the function does not matter. Each step evaluates the function once.
 */
public final class SphereGradientAscent {
    private static final double FIRST_STEP = 0.3;

    private SphereGradientAscent() {}

    /** The function and its gradient at one direction. */
    public record Point(double[] direction, double value, double[] gradient) {}

    /** Returns the best point found in {@code steps} steps from {@code start}. */
    static Point maximize(double[] start, Function<double[], Point> function, int steps, Execution execution) {
        Point best = function.apply(start);
        double length = FIRST_STEP;
        for (int step = 0; step < steps; step++) {
            execution.checkpoint();
            double[] tangent = best.gradient.clone();
            OrthonormalFrames.orthogonalize(tangent, best.direction);
            if (Vectors.norm(tangent) <= 1e-14 * Vectors.norm(best.gradient)) {
                break;
            }
            double[] moved = best.direction.clone();
            Vectors.addScaled(length, Vectors.normalized(tangent), moved);
            Point trial = function.apply(Vectors.normalized(moved));
            length = trial.value > best.value ? Math.min(1, 1.3 * length) : length / 3;
            best = trial.value > best.value ? trial : best;
        }
        return best;
    }
}
