package io.graphkin.transport.tree;

import io.graphkin.math.Loops;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.function.IntFunction;

/** An injective map that is applied to the points before they are sliced, which makes the projections nonlinear. */
public sealed interface InjectiveMap {
    /** How many coordinates a point of this dimension gets. */
    default double dimension(double given) {
        return given;
    }

    double[] apply(double[] point);

    /** A cost's gradient at {@code point}, given its gradient at the image. */
    double[] pullBack(double[] point, double[] gradient);

    /** Maps points that are given one per row. */
    default Matrix apply(Matrix points, Execution execution) {
        int width = (int) dimension(points.columns());
        return byRows(points.rows(), width, width, row -> apply(points.row(row)), execution);
    }

    default Matrix pullBack(Matrix points, Matrix gradient, Execution execution) {
        return byRows(
                points.rows(),
                points.columns(),
                gradient.columns(),
                row -> pullBack(points.row(row), gradient.row(row)),
                execution);
    }

    /** Fills a matrix with rows that each take {@code terms} terms to compute. */
    private static Matrix byRows(int rows, int columns, int terms, IntFunction<double[]> compute, Execution execution) {
        Matrix matrix = Matrix.zeros(rows, columns);
        int rowsPerCheckpoint = 1 + 50_000 / terms;
        for (int row = 0; row < rows; row++) {
            if (row % rowsPerCheckpoint == 0) {
                execution.checkpoint();
            }
            System.arraycopy(compute.apply(row), 0, matrix.values(), row * columns, columns);
        }
        return matrix;
    }

    /** {@code y + gamma y^degree} in each coordinate, for an odd degree. */
    record Polynomial(double gamma, int degree) implements InjectiveMap {
        public static final InjectiveMap IDENTITY = new Polynomial(0, 1);

        @Override
        public double[] apply(double[] point) {
            double[] image = new double[point.length];
            Arrays.setAll(image, axis -> point[axis] + gamma * power(point[axis], degree));
            return image;
        }

        @Override
        public double[] pullBack(double[] point, double[] gradient) {
            double[] result = new double[point.length];
            Arrays.setAll(result, axis -> gradient[axis] * (1 + gamma * degree * power(point[axis], degree - 1)));
            return result;
        }

        private static double power(double base, int exponent) {
            return exponent == 0 ? 1 : base * power(base, exponent - 1);
        }
    }

    /** Every product of {@code degree} coordinates, for an odd degree. */
    record Monomials(int degree) implements InjectiveMap {
        @Override
        public double dimension(double given) {
            double count = 1;
            for (int k = 1; k <= degree; k++) {
                count = count * (given + k - 1) / k;
            }
            return count;
        }

        @Override
        public double[] apply(double[] point) {
            double[] image = new double[(int) dimension(point.length)];
            int[] factors = new int[degree];
            for (int term = 0; term < image.length; term++, advance(factors, point.length)) {
                image[term] = product(point, factors, -1);
            }
            return image;
        }

        @Override
        public double[] pullBack(double[] point, double[] gradient) {
            double[] result = new double[point.length];
            int[] factors = new int[degree];
            for (int term = 0; term < gradient.length; term++, advance(factors, point.length)) {
                for (int k = 0; k < degree; k++) {
                    result[factors[k]] += gradient[term] * product(point, factors, k);
                }
            }
            return result;
        }

        private static double product(double[] point, int[] factors, int leftOut) {
            double product = 1;
            for (int k = 0; k < factors.length; k++) {
                product *= k == leftOut ? 1 : point[factors[k]];
            }
            return product;
        }

        /** Steps through the ascending lists of axes in lexicographic order. */
        private static void advance(int[] factors, int axes) {
            int last = factors.length - 1;
            while (last > 0 && factors[last] == axes - 1) {
                last--;
            }
            Arrays.fill(factors, last, factors.length, factors[last] + 1);
        }
    }

    /**
     * Maps a sphere into the sphere of one more dimension: {@code y -> (cos K, y sin K)}, where K rises from 0 to pi
     * with the mean of the coordinates of y.
     */
    record Latitude() implements InjectiveMap {
        /** Keeps K off 0 and pi, where all points would meet. */
        private static final double MARGIN = 1e-6;

        private static final double RATE = Math.PI / (2 + 2 * MARGIN);

        private static double angle(double[] point) {
            return RATE * (Vectors.sum(point) / point.length + 1 + MARGIN);
        }

        @Override
        public double dimension(double given) {
            return given + 1;
        }

        @Override
        public double[] apply(double[] point) {
            double angle = angle(point);
            double[] image = new double[point.length + 1];
            image[0] = StrictMath.cos(angle);
            Loops.ACTIVE.addScaled(StrictMath.sin(angle), point, 0, image, 1, point.length);
            return image;
        }

        @Override
        public double[] pullBack(double[] point, double[] gradient) {
            double sine = StrictMath.sin(angle(point));
            double angleDerivative =
                    StrictMath.cos(angle(point)) * Loops.ACTIVE.dot(point, 0, gradient, 1, point.length)
                            - sine * gradient[0];
            double[] result = Vectors.filled(point.length, angleDerivative * RATE / point.length);
            Loops.ACTIVE.addScaled(sine, gradient, 1, result, 0, point.length);
            return result;
        }
    }
}
