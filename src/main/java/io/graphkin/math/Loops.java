package io.graphkin.math;

/**
 * The innermost loops, each with a scalar and a Vector API implementation. The twins agree to rounding, and each
 * gives the same bits every time it runs.
 */
public interface Loops {
    /** The implementation for this JVM, chosen on first use. */
    Loops ACTIVE = VectorModule.chooseLoops();

    /** The number of classes that {@link #leastByResidue} splits a row into. */
    int RESIDUES = 16;

    /** {@link #leastReducedCost} keeps an index in the low bits of a value, which limits their number. */
    int MOST_PRICED = 1 << 15;

    /** {@link #exp} returns 0 below this exponent, so that products of results never turn subnormal. */
    double LEAST_EXPONENT = -300;

    /** Says which implementation this is, for people. */
    String description();

    /** The sum of {@code x[xFrom + i] * y[yFrom + i]}. */
    double dot(double[] x, int xFrom, double[] y, int yFrom, int length);

    /** The sum of {@code (x[i] - y[i])^2}. */
    double squaredGap(double[] x, double[] y);

    /** {@code y[yFrom + i] += factor * x[xFrom + i]}, rounded as the plain Java expression is. */
    void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length);

    /** {@code x[from + i] = exp(x[from + i])}, for exponents up to 700. */
    void exp(double[] x, int from, int length);

    /** {@code x[from + i] /= sqrt(factor * y[i])} for all of {@code y}. */
    void divideByRoots(double[] x, int from, double factor, double[] y);

    /**
     * {@code out[outFrom + j]} becomes the sum over axes of the squared difference between {@code point} and point
     * {@code j} of {@code byAxis}, which holds one row per axis.
     */
    void squaredDistances(double[] point, Matrix byAxis, double[] out, int outFrom);

    /** As {@link #squaredDistances}, with absolute differences. */
    void manhattanDistances(double[] point, Matrix byAxis, double[] out, int outFrom);

    /** As {@link #squaredDistances}, counting the axes that differ. */
    void mismatches(double[] point, Matrix byAxis, double[] out, int outFrom);

    /** {@code out[j]} becomes the dot product of point {@code j} of {@code byAxis} with the start of {@code direction}. */
    void project(double[] direction, Matrix byAxis, double[] out);

    /** The first index of the least {@code x[j] - y[j]}; -1 if all are infinite. */
    int leastDifference(double[] x, double[] y);

    /**
     * Prices rows {@code fromRow..toRow-1} of at most {@link #MOST_PRICED} costs. {@code potentials} holds those of
     * the columns and then those of the rows. Values that agree in their first 37 bits count as equal.
     *
     * @return the flat index of the first least {@code cost - column potential - row potential} if that is under
     *     {@code threshold}, which is not positive; else -1
     */
    int leastReducedCost(Matrix cost, int fromRow, int toRow, double[] potentials, double threshold);

    /**
     * For each {@code r} below {@link #RESIDUES}, finds the first least {@code x[from + j] - y[j]} among the
     * {@code j < length} that leave remainder {@code r}. An empty class gets infinity. Indices are stored as doubles.
     */
    void leastByResidue(double[] x, int from, double[] y, int length, double[] least, double[] index);

    /** Sets a block of {@code product} to that of {@code left * right}, and perhaps a few entries round it too. */
    void multiply(Matrix left, Matrix right, Matrix product, Block block);

    /** The least and the greatest of {@code x[from + i]}, passing over NaN. */
    double[] range(double[] x, int from, int length);

    /** The length that both arrays of {@link #sort} need: a power of two. */
    static int sortingRoom(int count) {
        return Math.max(32, 2 * Integer.highestOneBit(count - 1));
    }

    /**
     * Writes the first {@code count} keys in ascending order into {@code sorted}, and spoils {@code keys}. No key is
     * negative, and it is quickest if they are spread over all the others.
     */
    void sort(int[] keys, int count, int[] sorted);
}
