package io.graphkin.math;

import java.util.Arrays;

/** Small operations on arrays of doubles. */
public final class Vectors {
    private Vectors() {}

    /** A compensated sum, accurate whatever the length. */
    public static double sum(double[] values) {
        double sum = 0;
        double lost = 0;
        for (double value : values) {
            double next = sum + value;
            lost += additionError(sum, value, next);
            sum = next;
        }
        return sum + lost;
    }

    /** Exactly what rounding dropped when {@code a + b} gave {@code sum} (Knuth's two-sum). */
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

    public static double largestMagnitude(double[] values) {
        double largest = 0;
        for (double value : values) {
            double magnitude = Math.abs(value);
            largest = magnitude > largest ? magnitude : largest;
        }
        return largest;
    }

    /** The Euclidean length, without overflow or underflow in the squares. */
    public static double length(double[] values) {
        double scale = largestMagnitude(values);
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
    public static double power(double value, double p) {
        return p == 2 ? value * value : p == 1 ? Math.abs(value) : Math.pow(Math.abs(value), p);
    }

    /** The first index of the greatest value. */
    public static int indexOfLargest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    /** The root mean squared distance from the mean. */
    public static double deviation(double[] values) {
        double mean = sum(values) / values.length;
        return length(Arrays.stream(values).map(value -> value - mean).toArray()) / Math.sqrt(values.length);
    }
}
