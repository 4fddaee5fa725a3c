package io.graphkin.math;

import java.util.Arrays;

/** Small operations on arrays of doubles. */
public final class Vectors {
    private Vectors() {}

    /** A compensated sum, accurate whatever the length. */
    public static double sum(double[] values) {
        double sum = 0;
        double compensation = 0;
        for (double value : values) {
            double next = sum + value;
            compensation += additionError(sum, value, next);
            sum = next;
        }
        return sum + compensation;
    }

    /** The exact rounding error of {@code sum = a + b} (Knuth's two-sum). */
    public static double additionError(double a, double b, double sum) {
        double partOfB = sum - a;
        return (a - (sum - partOfB)) + (b - partOfB);
    }

    public static double dot(double[] x, double[] y) {
        return Loops.ACTIVE.dot(x, 0, y, 0, x.length);
    }

    /** {@code y += factor * x}. */
    public static void addScaled(double factor, double[] x, double[] y) {
        Loops.ACTIVE.addScaled(factor, x, 0, y, 0, x.length);
    }

    public static double maxAbs(double[] values) {
        double largest = 0;
        for (double value : values) {
            double magnitude = Math.abs(value);
            largest = magnitude > largest ? magnitude : largest;
        }
        return largest;
    }

    /** The Euclidean length, without overflow or underflow in the squares. */
    public static double norm(double[] values) {
        double scale = maxAbs(values);
        double sum = 0;
        for (double value : values) {
            sum += scale == 0 ? 0 : (value / scale) * (value / scale);
        }
        return scale * Math.sqrt(sum);
    }

    public static double[] divided(double[] values, double divisor) {
        double[] quotients = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            quotients[i] = values[i] / divisor;
        }
        return quotients;
    }

    public static double[] scaled(double[] values, double factor) {
        double[] products = values.clone();
        scale(products, factor);
        return products;
    }

    public static void scale(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    /** {@code values} become {@code (1 - t) * values + t * target}. */
    public static void interpolate(double[] values, double[] target, double t) {
        scale(values, 1 - t);
        addScaled(t, target, values);
    }

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    public static boolean isConstant(double[] values) {
        for (double value : values) {
            if (value != values[0]) {
                return false;
            }
        }
        return true;
    }

    /** {@code |value|^p}, quickly for the usual exponents. */
    public static double absPower(double value, double p) {
        if (p == 2) {
            return value * value;
        }
        return p == 1 ? Math.abs(value) : Math.pow(Math.abs(value), p);
    }

    /** The first index of the greatest value. */
    public static int argmax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    /** The population standard deviation. */
    public static double standardDeviation(double[] values) {
        double mean = sum(values) / values.length;
        return norm(Arrays.stream(values).map(value -> value - mean).toArray()) / Math.sqrt(values.length);
    }

    /** The vector scaled to length 1; it must not be 0. */
    public static double[] normalized(double[] values) {
        return divided(values, norm(values));
    }

    /** The derivative of {@link #absPower}; 0 at 0. */
    public static double absPowerDerivative(double value, double p) {
        if (p == 2) {
            return 2 * value;
        }
        return p == 1 ? Math.signum(value) : p * Math.signum(value) * absPower(value, p - 1);
    }

    /** The cumulative sums, compensated for rounding. */
    public static double[] cumulativeSums(double[] values) {
        double[] sums = new double[values.length];
        double sum = 0;
        double compensation = 0;
        for (int i = 0; i < values.length; i++) {
            double next = sum + values[i];
            compensation += additionError(sum, values[i], next);
            sum = next;
            sums[i] = sum + compensation;
        }
        return sums;
    }

    /** {@code exp(values / temperature)}, scaled to sum to 1. */
    public static double[] softmax(double[] values, double temperature) {
        double max = values[argmax(values)];
        double[] weights = new double[values.length];
        Arrays.setAll(weights, i -> (values[i] - max) / temperature);
        Loops.ACTIVE.exp(weights, 0, weights.length);
        return divided(weights, sum(weights));
    }

    /** {@code log(sum of exp(values))}, without overflow. */
    public static double logSumExp(double[] values) {
        int largest = argmax(values);
        return values[largest] - Math.log(softmax(values, 1)[largest]);
    }

    public static double distance(double[] a, double[] b) {
        double squared = Loops.ACTIVE.squaredDistance(a, b);
        if (squared > 1e-280) {
            return Math.sqrt(squared);
        }
        // The squares may have underflowed.
        double[] difference = a.clone();
        addScaled(-1, b, difference);
        return norm(difference);
    }

    public static double manhattanDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] - b[i]);
        }
        return sum;
    }

    /** The sign of the first entry of the greatest magnitude; 1 if all are 0. */
    public static double signOfLargest(double[] values) {
        return values[argmax(Arrays.stream(values).map(Math::abs).toArray())] < 0 ? -1 : 1;
    }

    /** The Givens rotation {@code (x, y) = (cosine x - sine y, sine x + cosine y)}, in place. */
    static void rotate(double[] x, double[] y, double cosine, double sine) {
        for (int i = 0; i < x.length; i++) {
            double first = x[i];
            double second = y[i];
            x[i] = cosine * first - sine * second;
            y[i] = sine * first + cosine * second;
        }
    }
}
