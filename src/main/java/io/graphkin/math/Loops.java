package io.graphkin.math;

/**
 * The innermost loops, each with a scalar and a Vector API implementation. The two agree up to rounding, and each gives
 * the same bits every time it runs.
 */
public interface Loops {
    /** The implementation for this JVM, chosen on first use. */
    Loops ACTIVE = VectorModule.chooseLoops();

    /** The number of residue classes that {@link #minByResidue} splits the indices of a row into. */
    int RESIDUES = 16;

    /** The maximum number of costs for {@link #argminReducedCost}, which packs an index into the low bits of each. */
    int MAX_PRICED_ENTRIES = 1 << 15;

    /** {@link #exp} returns 0 below this exponent, so that products of results never turn subnormal. */
    double MIN_EXPONENT = -300;

    /** A readable name of this implementation. */
    String description();

    /** The sum of {@code x[xFrom + i] * y[yFrom + i]}. */
    double dot(double[] x, int xFrom, double[] y, int yFrom, int length);

    /** The sum of {@code (x[i] - y[i])^2}. */
    double squaredDistance(double[] x, double[] y);

    /** {@code y[yFrom + i] += factor * x[xFrom + i]}, rounded as the plain Java expression is. */
    void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length);

    /** {@code x[from + i] = exp(x[from + i])}, for exponents up to 700. */
    void exp(double[] x, int from, int length);

    /** {@code x[from + i] /= sqrt(factor * y[i])} for all of {@code y}. */
    void divideBySquareRoots(double[] x, int from, double factor, double[] y);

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

    /** {@link #project} for four directions, with the same bits, reading the points only once. */
    void projectFour(double[][] directions, Matrix byAxis, double[][] out);

    /** The first index at which {@code x[j] - y[j]} is smallest; -1 if all are infinite. */
    int argminDifference(double[] x, double[] y);

    /**
     * The pricing step of the network simplex, on rows {@code fromRow..toRow-1} of a matrix with at most
     * {@link #MAX_PRICED_ENTRIES} costs. {@code potentials} holds those of the columns and then those of the rows. Values that
     * agree in their first 37 bits count as equal.
     *
     * @return the flat index of the first minimum of {@code cost - column potential - row potential} if that is below
     *     {@code threshold}, which must not be positive; otherwise -1
     */
    int argminReducedCost(Matrix cost, int fromRow, int toRow, double[] potentials, double threshold);

    /**
     * For each {@code r} below {@link #RESIDUES}, finds the first minimum of {@code x[from + j] - y[j]} among the
     * {@code j < length} with {@code j % RESIDUES == r}. An empty class gets infinity. Indices are stored as doubles.
     */
    void minByResidue(double[] x, int from, double[] y, int length, double[] minima, double[] index);

    /**
     * For each box, which is a column of {@code boxes}, {@code out} becomes the minimum over its points y of {@code |y - point|^2
     * - slope . (y - centre) - height}. Each axis has three rows: the centre, the half width and the slope. The last row holds
     * the heights. The number of columns is a multiple of 8.
     */
    void paraboloidMinima(double[] point, Matrix boxes, double[] out);

    /**
     * Bit j is set if the squared distance from {@code point} to point j of {@code byAxis}, less {@code potentials[from + j]},
     * is below {@code limit}. There are at most 64 points.
     */
    long reducedDistancesBelow(double[] point, Matrix byAxis, double[] potentials, int from, double limit);

    /** Sets a block of {@code product} to that of {@code left * right}. It may also set a few entries next to it. */
    void multiply(Matrix left, Matrix right, Matrix product, Block block);

    /** The minimum and the maximum of {@code x[from + i]}, ignoring NaN. */
    double[] minAndMax(double[] x, int from, int length);

    /** The length that both arrays of {@link #sort} need: a power of two. */
    static int sortBufferLength(int count) {
        return Math.max(32, 2 * Integer.highestOneBit(count - 1));
    }

    /**
     * Writes the first {@code count} keys in ascending order into {@code sorted}, and may overwrite {@code keys}. The
     * keys must not be negative. Sorting is fastest if they are spread evenly over the non-negative ints.
     */
    void sort(int[] keys, int count, int[] sorted);
}
