package io.graphkin.math;

import io.graphkin.support.Execution;
import java.util.ArrayList;
import java.util.List;

/** Orthonormal sets of vectors. */
public final class OrthonormalFrames {
    private OrthonormalFrames() {}

    /** Removes from {@code vector} its part along the unit vector {@code axis}. */
    public static void orthogonalize(double[] vector, double[] axis) {
        Vectors.addScaled(-Vectors.dot(vector, axis), axis, vector);
    }

    /**
     * A uniformly random unit vector at right angles to {@code axes}, which must be orthonormal and fewer than the
     * dimension.
     */
    public static double[] randomPerpendicular(SeededRandom random, List<double[]> axes, int dimension) {
        double[] vector = random.nextDirection(dimension);
        // The second pass removes what rounding left of the first.
        for (int pass = 0; pass < 2; pass++) {
            axes.forEach(axis -> orthogonalize(vector, axis));
        }
        return Vectors.normalized(vector);
    }

    /** A uniformly random orthonormal set of {@code count} vectors. */
    public static List<double[]> random(SeededRandom random, int count, int dimension, Execution execution) {
        List<double[]> frame = new ArrayList<>();
        while (frame.size() < count) {
            execution.checkpoint();
            frame.add(randomPerpendicular(random, frame, dimension));
        }
        return frame;
    }

    /** A uniformly random rotation. */
    public static Matrix randomRotation(SeededRandom random, int dimension, Execution execution) {
        Matrix frame = Matrix.of(random(random, dimension, dimension, execution).toArray(double[][]::new));
        return Svd.of(frame, execution).nearestRotation(execution);
    }
}
