package io.graphkin.math;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API.
 *
 * <p>Two of the API's operations are avoided because their rounding changes once the JIT compiles them: sums across
 * lanes and {@code EXP}. Masked loads are avoided because they are slow without AVX-512; where writing twice is
 * harmless, the last vector overlaps the one before it.
 */
final class VectorLoops implements Loops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final double[] LANE_NUMBERS =
            IntStream.range(0, LANES).asDoubleStream().toArray();
    private static final Loops SCALAR = new ScalarLoops();

    /** Adding this rounds a double to a whole number, which lands in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double LN2 = Math.log(2);
    private static final double LN2_REMAINDER = 2.3190468138462996e-17;

    /** 1/k! up to k = 13: enough for full precision on arguments up to ln(2)/2. */
    private static final double[] EXP_SERIES = IntStream.rangeClosed(0, 13)
            .mapToDouble(k -> 1.0 / LongStream.rangeClosed(1, k).reduce(1, (product, factor) -> product * factor))
            .toArray();

    /** Whether the processor's vectors are of a width that these loops gain from. */
    static boolean suitsProcessor() {
        return LANES >= 2 && LANES <= RESIDUES / 2;
    }

    @Override
    public String description() {
        return "vector-" + SPECIES.vectorBitSize();
    }

    private static double sum(double[] lanes) {
        double sum = 0;
        for (double lane : lanes) {
            sum += lane;
        }
        return sum;
    }

    @Override
    public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = DoubleVector.zero(SPECIES);
        int i = 0;
        for (; i <= length - 2 * LANES; i += 2 * LANES) {
            even = load(x, xFrom + i).fma(load(y, yFrom + i), even);
            odd = load(x, xFrom + i + LANES).fma(load(y, yFrom + i + LANES), odd);
        }
        return sum(even.add(odd).toArray()) + SCALAR.dot(x, xFrom + i, y, yFrom + i, length - i);
    }

    @Override
    public double squaredGap(double[] x, double[] y) {
        DoubleVector sums = DoubleVector.zero(SPECIES);
        int i = 0;
        for (; i <= x.length - LANES; i += LANES) {
            DoubleVector gap = load(x, i).sub(load(y, i));
            sums = gap.fma(gap, sums);
        }
        double sum = sum(sums.toArray());
        for (; i < x.length; i++) {
            sum += (x[i] - y[i]) * (x[i] - y[i]);
        }
        return sum;
    }

    @Override
    public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            load(x, xFrom + i).mul(factor).add(load(y, yFrom + i)).intoArray(y, yFrom + i);
        }
        for (; i < length; i++) {
            y[yFrom + i] += factor * x[xFrom + i];
        }
    }

    /** Uses {@code exp(x) = 2^k exp(r)} with {@code k = round(x / ln 2)} and {@code r = x - k ln 2}. */
    @Override
    public void exp(double[] x, int from, int length) {
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            VectorMask<Double> vanishes = load(x, from + i).lt(LEAST_EXPONENT);
            DoubleVector exponent = load(x, from + i).blend(all(0), vanishes);
            DoubleVector rounded = exponent.fma(all(1 / LN2), all(ROUNDER));
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(all(-LN2_REMAINDER), k.fma(all(-LN2), exponent));
            DoubleVector series = all(EXP_SERIES[13]);
            for (int term = 12; term >= 0; term--) {
                series = series.fma(r, all(EXP_SERIES[term]));
            }
            series.reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .blend(all(0), vanishes)
                    .intoArray(x, from + i);
        }
        SCALAR.exp(x, from + i, length - i);
    }

    @Override
    public void divideByRoots(double[] x, int from, double factor, double[] y) {
        int i = 0;
        for (; i <= y.length - LANES; i += LANES) {
            load(x, from + i).div(load(y, i).mul(factor).sqrt()).intoArray(x, from + i);
        }
        for (; i < y.length; i++) {
            x[from + i] /= Math.sqrt(factor * y[i]);
        }
    }

    @Override
    public void squaredDistances(double[] point, Matrix byAxis, double[] out, int outFrom) {
        int count = byAxis.columns();
        if (count < LANES) {
            SCALAR.squaredDistances(point, byAxis, out, outFrom);
            return;
        }
        double[] values = byAxis.values();
        int next = 0;
        for (; next <= count - 4 * LANES; next += 4 * LANES) {
            fourSquaredDistances(point, values, next, count, out, outFrom + next);
        }
        for (; next < count; next += LANES) {
            int j = Math.min(next, count - LANES);
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int axis = 0; axis < point.length; axis++) {
                DoubleVector gap = load(values, axis * count + j).sub(point[axis]);
                sum = sum.add(gap.mul(gap));
            }
            sum.intoArray(out, outFrom + j);
        }
    }

    /** Four vectors at a time share the cost of the short loop over the axes. */
    private static void fourSquaredDistances(
            double[] point, double[] values, int from, int stride, double[] out, int outFrom) {
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int axis = 0, at = from; axis < point.length; axis++, at += stride) {
            DoubleVector coordinate = all(point[axis]);
            DoubleVector gap0 = load(values, at).sub(coordinate);
            DoubleVector gap1 = load(values, at + LANES).sub(coordinate);
            DoubleVector gap2 = load(values, at + 2 * LANES).sub(coordinate);
            DoubleVector gap3 = load(values, at + 3 * LANES).sub(coordinate);
            sum0 = sum0.add(gap0.mul(gap0));
            sum1 = sum1.add(gap1.mul(gap1));
            sum2 = sum2.add(gap2.mul(gap2));
            sum3 = sum3.add(gap3.mul(gap3));
        }
        sum0.intoArray(out, outFrom);
        sum1.intoArray(out, outFrom + LANES);
        sum2.intoArray(out, outFrom + 2 * LANES);
        sum3.intoArray(out, outFrom + 3 * LANES);
    }

    @Override
    public void manhattanDistances(double[] point, Matrix byAxis, double[] out, int outFrom) {
        int count = byAxis.columns();
        if (count < LANES) {
            SCALAR.manhattanDistances(point, byAxis, out, outFrom);
            return;
        }
        double[] values = byAxis.values();
        for (int next = 0; next < count; next += LANES) {
            int j = Math.min(next, count - LANES);
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int axis = 0; axis < point.length; axis++) {
                sum = sum.add(load(values, axis * count + j).sub(point[axis]).abs());
            }
            sum.intoArray(out, outFrom + j);
        }
    }

    @Override
    public void mismatches(double[] point, Matrix byAxis, double[] out, int outFrom) {
        int count = byAxis.columns();
        if (count < LANES) {
            SCALAR.mismatches(point, byAxis, out, outFrom);
            return;
        }
        double[] values = byAxis.values();
        for (int next = 0; next < count; next += LANES) {
            int j = Math.min(next, count - LANES);
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int axis = 0; axis < point.length; axis++) {
                sum = sum.add(
                        all(1).blend(all(0), load(values, axis * count + j).eq(all(point[axis]))));
            }
            sum.intoArray(out, outFrom + j);
        }
    }

    @Override
    public void project(double[] direction, Matrix byAxis, double[] out) {
        int next = 0;
        for (; next <= byAxis.columns() - 4 * LANES; next += 4 * LANES) {
            fourProjections(direction, byAxis, next, out);
        }
        ScalarLoops.projectFrom(next, direction, byAxis, out);
    }

    private static void fourProjections(double[] direction, Matrix byAxis, int from, double[] out) {
        double[] values = byAxis.values();
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int axis = 0, at = from; axis < byAxis.rows(); axis++, at += byAxis.columns()) {
            DoubleVector factor = all(direction[axis]);
            sum0 = sum0.add(load(values, at).mul(factor));
            sum1 = sum1.add(load(values, at + LANES).mul(factor));
            sum2 = sum2.add(load(values, at + 2 * LANES).mul(factor));
            sum3 = sum3.add(load(values, at + 3 * LANES).mul(factor));
        }
        sum0.intoArray(out, from);
        sum1.intoArray(out, from + LANES);
        sum2.intoArray(out, from + 2 * LANES);
        sum3.intoArray(out, from + 3 * LANES);
    }

    @Override
    public int leastReducedCost(Matrix cost, int fromRow, int toRow, double[] potentials, double threshold) {
        int columns = cost.columns();
        if (columns < LANES) {
            return SCALAR.leastReducedCost(cost, fromRow, toRow, potentials, threshold);
        }
        double[] costs = cost.values();
        DoubleVector least = all(threshold);
        DoubleVector start = all(0);
        // One loop over rows and columns: JDK 17 boxes vectors that are carried through two nested ones.
        for (int row = fromRow, next = 0; row < toRow; ) {
            int j = Math.min(next, columns - LANES);
            DoubleVector reduced =
                    load(costs, row * columns + j).sub(load(potentials, j)).sub(all(potentials[columns + row]));
            VectorMask<Double> better = reduced.lt(least);
            least = least.blend(reduced, better);
            start = start.blend(all(row * columns + j), better);
            next += LANES;
            if (next >= columns) {
                next = 0;
                row++;
            }
        }
        double[] lanes = new double[2 * LANES];
        least.intoArray(lanes, 0);
        start.intoArray(lanes, LANES);
        return firstLeast(lanes, threshold);
    }

    /** {@code lanes} holds each lane's least value, and then where the vector that gave it started. */
    private static int firstLeast(double[] lanes, double threshold) {
        double least = threshold;
        int found = -1;
        for (int lane = 0; lane < LANES; lane++) {
            int index = (int) lanes[LANES + lane] + lane;
            if (lanes[lane] < least || (lanes[lane] == least && index < found)) {
                least = lanes[lane];
                found = index;
            }
        }
        return found;
    }

    @Override
    public void leastByResidue(double[] x, int from, double[] y, int length, double[] least, double[] index) {
        int whole = length - length % RESIDUES;
        for (int residue = 0; residue < RESIDUES; residue += 2 * LANES) {
            DoubleVector lowLeast = all(Double.POSITIVE_INFINITY);
            DoubleVector highLeast = lowLeast;
            DoubleVector lowIndex = all(0);
            DoubleVector highIndex = lowIndex;
            DoubleVector position = load(LANE_NUMBERS, 0).add(residue);
            for (int j = residue; j < whole; j += RESIDUES) {
                DoubleVector low = load(x, from + j).sub(load(y, j));
                DoubleVector high = load(x, from + j + LANES).sub(load(y, j + LANES));
                VectorMask<Double> lowBetter = low.lt(lowLeast);
                VectorMask<Double> highBetter = high.lt(highLeast);
                lowLeast = lowLeast.blend(low, lowBetter);
                highLeast = highLeast.blend(high, highBetter);
                lowIndex = lowIndex.blend(position, lowBetter);
                highIndex = highIndex.blend(position.add(LANES), highBetter);
                position = position.add(RESIDUES);
            }
            lowLeast.intoArray(least, residue);
            highLeast.intoArray(least, residue + LANES);
            lowIndex.intoArray(index, residue);
            highIndex.intoArray(index, residue + LANES);
        }
        ScalarLoops.improveByResidue(x, from, y, whole, length, least, index);
    }

    @Override
    public void multiply(Matrix left, Matrix right, Matrix product, Block block) {
        if (VectorProduct.fitsATile(product)) {
            VectorProduct.multiply(left, right, product, block);
        } else {
            SCALAR.multiply(left, right, product, block);
        }
    }

    @Override
    public double[] range(double[] x, int from, int length) {
        if (length < 2 * LANES) {
            return SCALAR.range(x, from, length);
        }
        DoubleVector least = load(x, from + length - LANES);
        DoubleVector greatest = least;
        for (int i = 0; i < length - LANES; i += LANES) {
            DoubleVector values = load(x, from + i);
            least = least.blend(values, values.lt(least));
            greatest = greatest.blend(values, greatest.lt(values));
        }
        double[] lanes = new double[2 * LANES];
        least.intoArray(lanes, 0);
        greatest.intoArray(lanes, LANES);
        return SCALAR.range(lanes, 0, lanes.length);
    }

    @Override
    public void sort(int[] keys, int count, int[] sorted) {
        VectorSort.sort(keys, count, sorted);
    }

    private static DoubleVector load(double[] array, int from) {
        return DoubleVector.fromArray(SPECIES, array, from);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }
}
