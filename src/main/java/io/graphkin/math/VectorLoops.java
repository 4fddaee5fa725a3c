package io.graphkin.math;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API.
 *
 * <p>Two of the API's operations are avoided because their rounding changes once the JIT compiles them: sums across
 * lanes and {@code EXP}. Masked loads are avoided because they are slow without AVX-512; where writing twice is
 * harmless, the last vector overlaps the one before it.
 *
 * <p>No method here takes or returns a vector. The JIT always inlines the API's own methods but may not inline these,
 * and a vector that crosses a call is allocated on the heap, which is many times slower.
 */
final class VectorLoops implements Loops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final double[] LANE_NUMBERS =
            IntStream.range(0, LANES).asDoubleStream().toArray();
    private static final long[] LANE_INDICES = LongStream.range(0, LANES).toArray();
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
            even = fromArray(SPECIES, x, xFrom + i).fma(fromArray(SPECIES, y, yFrom + i), even);
            odd = fromArray(SPECIES, x, xFrom + i + LANES).fma(fromArray(SPECIES, y, yFrom + i + LANES), odd);
        }
        return sum(even.add(odd).toArray()) + SCALAR.dot(x, xFrom + i, y, yFrom + i, length - i);
    }

    @Override
    public double squaredDistance(double[] x, double[] y) {
        DoubleVector sums = DoubleVector.zero(SPECIES);
        int i = 0;
        for (; i <= x.length - LANES; i += LANES) {
            DoubleVector difference = fromArray(SPECIES, x, i).sub(fromArray(SPECIES, y, i));
            sums = difference.fma(difference, sums);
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
            fromArray(SPECIES, x, xFrom + i)
                    .mul(factor)
                    .add(fromArray(SPECIES, y, yFrom + i))
                    .intoArray(y, yFrom + i);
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
            VectorMask<Double> underflows = fromArray(SPECIES, x, from + i).lt(MIN_EXPONENT);
            DoubleVector exponent = fromArray(SPECIES, x, from + i).blend(broadcast(SPECIES, 0), underflows);
            DoubleVector rounded = exponent.fma(broadcast(SPECIES, 1 / LN2), broadcast(SPECIES, ROUNDER));
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(broadcast(SPECIES, -LN2_REMAINDER), k.fma(broadcast(SPECIES, -LN2), exponent));
            DoubleVector series = broadcast(SPECIES, EXP_SERIES[13]);
            for (int term = 12; term >= 0; term--) {
                series = series.fma(r, broadcast(SPECIES, EXP_SERIES[term]));
            }
            series.reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .blend(broadcast(SPECIES, 0), underflows)
                    .intoArray(x, from + i);
        }
        SCALAR.exp(x, from + i, length - i);
    }

    @Override
    public void divideBySquareRoots(double[] x, int from, double factor, double[] y) {
        int i = 0;
        for (; i <= y.length - LANES; i += LANES) {
            fromArray(SPECIES, x, from + i)
                    .div(fromArray(SPECIES, y, i).mul(factor).sqrt())
                    .intoArray(x, from + i);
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
                DoubleVector difference =
                        fromArray(SPECIES, values, axis * count + j).sub(point[axis]);
                sum = sum.add(difference.mul(difference));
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
            DoubleVector coordinate = broadcast(SPECIES, point[axis]);
            DoubleVector difference0 = fromArray(SPECIES, values, at).sub(coordinate);
            DoubleVector difference1 = fromArray(SPECIES, values, at + LANES).sub(coordinate);
            DoubleVector difference2 =
                    fromArray(SPECIES, values, at + 2 * LANES).sub(coordinate);
            DoubleVector difference3 =
                    fromArray(SPECIES, values, at + 3 * LANES).sub(coordinate);
            sum0 = sum0.add(difference0.mul(difference0));
            sum1 = sum1.add(difference1.mul(difference1));
            sum2 = sum2.add(difference2.mul(difference2));
            sum3 = sum3.add(difference3.mul(difference3));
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
                sum = sum.add(fromArray(SPECIES, values, axis * count + j)
                        .sub(point[axis])
                        .abs());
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
                sum = sum.add(broadcast(SPECIES, 1)
                        .blend(
                                broadcast(SPECIES, 0),
                                fromArray(SPECIES, values, axis * count + j).eq(broadcast(SPECIES, point[axis]))));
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
            DoubleVector factor = broadcast(SPECIES, direction[axis]);
            sum0 = sum0.add(fromArray(SPECIES, values, at).mul(factor));
            sum1 = sum1.add(fromArray(SPECIES, values, at + LANES).mul(factor));
            sum2 = sum2.add(fromArray(SPECIES, values, at + 2 * LANES).mul(factor));
            sum3 = sum3.add(fromArray(SPECIES, values, at + 3 * LANES).mul(factor));
        }
        sum0.intoArray(out, from);
        sum1.intoArray(out, from + LANES);
        sum2.intoArray(out, from + 2 * LANES);
        sum3.intoArray(out, from + 3 * LANES);
    }

    @Override
    public int argminDifference(double[] x, double[] y) {
        if (x.length < LANES) {
            return SCALAR.argminDifference(x, y);
        }
        DoubleVector min = broadcast(SPECIES, Double.POSITIVE_INFINITY);
        DoubleVector start = DoubleVector.zero(SPECIES);
        for (int next = 0; next < x.length; next += LANES) {
            int j = Math.min(next, x.length - LANES);
            DoubleVector difference = fromArray(SPECIES, x, j).sub(fromArray(SPECIES, y, j));
            VectorMask<Double> better = difference.lt(min);
            min = min.blend(difference, better);
            start = start.blend(broadcast(SPECIES, (double) j), better);
        }
        double[] lanes = new double[2 * LANES];
        min.intoArray(lanes, 0);
        start.intoArray(lanes, LANES);
        return argminOfLanes(lanes);
    }

    /** {@code lanes} holds each lane's minimum, and then the start index of the vector in which each was found. */
    private static int argminOfLanes(double[] lanes) {
        double min = Double.POSITIVE_INFINITY;
        int found = -1;
        for (int lane = 0; lane < LANES; lane++) {
            int index = (int) lanes[LANES + lane] + lane;
            if (lanes[lane] < min || (lanes[lane] == min && index < found)) {
                min = lanes[lane];
                found = index;
            }
        }
        return found;
    }

    @Override
    public int argminReducedCost(Matrix cost, int fromRow, int toRow, double[] potentials, double threshold) {
        int columns = cost.columns();
        if (columns < LANES) {
            return SCALAR.argminReducedCost(cost, fromRow, toRow, potentials, threshold);
        }
        double[] costs = cost.values();
        LongVector lanes = LongVector.fromArray(LongVector.SPECIES_PREFERRED, LANE_INDICES, 0);
        LongVector best = lanes;
        // One loop over rows and columns: JDK 17 boxes vectors that are carried through two nested ones.
        for (int row = fromRow, next = 0; row < toRow; ) {
            int j = Math.min(next, columns - LANES);
            LongVector gain = broadcast(SPECIES, potentials[columns + row])
                    .sub(fromArray(SPECIES, costs, row * columns + j).sub(fromArray(SPECIES, potentials, j)))
                    .reinterpretAsLongs();
            best = best.max(gain.or(ScalarLoops.INDEX_BITS).sub(lanes.add(row * columns + j)));
            next += LANES;
            if (next >= columns) {
                next = 0;
                row++;
            }
        }
        return ScalarLoops.indexIfBelowThreshold(best.reduceLanes(VectorOperators.MAX), threshold);
    }

    @Override
    public void minByResidue(double[] x, int from, double[] y, int length, double[] minima, double[] index) {
        int whole = length - length % RESIDUES;
        for (int residue = 0; residue < RESIDUES; residue += 2 * LANES) {
            DoubleVector lowMin = broadcast(SPECIES, Double.POSITIVE_INFINITY);
            DoubleVector highMin = lowMin;
            DoubleVector lowIndex = broadcast(SPECIES, 0);
            DoubleVector highIndex = lowIndex;
            DoubleVector position = fromArray(SPECIES, LANE_NUMBERS, 0).add(residue);
            for (int j = residue; j < whole; j += RESIDUES) {
                DoubleVector low = fromArray(SPECIES, x, from + j).sub(fromArray(SPECIES, y, j));
                DoubleVector high = fromArray(SPECIES, x, from + j + LANES).sub(fromArray(SPECIES, y, j + LANES));
                VectorMask<Double> lowBetter = low.lt(lowMin);
                VectorMask<Double> highBetter = high.lt(highMin);
                lowMin = lowMin.blend(low, lowBetter);
                highMin = highMin.blend(high, highBetter);
                lowIndex = lowIndex.blend(position, lowBetter);
                highIndex = highIndex.blend(position.add(LANES), highBetter);
                position = position.add(RESIDUES);
            }
            lowMin.intoArray(minima, residue);
            highMin.intoArray(minima, residue + LANES);
            lowIndex.intoArray(index, residue);
            highIndex.intoArray(index, residue + LANES);
        }
        ScalarLoops.continueMinByResidue(x, from, y, whole, length, minima, index);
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
    public double[] minAndMax(double[] x, int from, int length) {
        if (length < 2 * LANES) {
            return SCALAR.minAndMax(x, from, length);
        }
        DoubleVector min = broadcast(SPECIES, Double.POSITIVE_INFINITY);
        DoubleVector max = broadcast(SPECIES, Double.NEGATIVE_INFINITY);
        for (int next = 0; next < length; next += LANES) {
            DoubleVector values = fromArray(SPECIES, x, from + Math.min(next, length - LANES));
            min = min.blend(values, values.lt(min));
            max = max.blend(values, max.lt(values));
        }
        double[] lanes = new double[2 * LANES];
        min.intoArray(lanes, 0);
        max.intoArray(lanes, LANES);
        return new double[] {SCALAR.minAndMax(lanes, 0, LANES)[0], SCALAR.minAndMax(lanes, LANES, LANES)[1]};
    }

    @Override
    public void sort(int[] keys, int count, int[] sorted) {
        VectorSort.sort(keys, count, sorted);
    }

    @Override
    public void paraboloidMinima(double[] point, Matrix boxes, double[] out) {
        double[] values = boxes.values();
        int count = boxes.columns();
        for (int box = 0; box < count; box += LANES) {
            DoubleVector sum =
                    fromArray(SPECIES, values, 3 * point.length * count + box).neg();
            for (int axis = 0, at = box; axis < point.length; axis++, at += 3 * count) {
                DoubleVector offset = broadcast(SPECIES, point[axis]).sub(fromArray(SPECIES, values, at));
                DoubleVector reach = fromArray(SPECIES, values, at + count);
                DoubleVector slope = fromArray(SPECIES, values, at + 2 * count);
                DoubleVector best = offset.add(slope.mul(0.5));
                best = best.blend(reach, reach.lt(best));
                best = best.blend(reach.neg(), best.lt(reach.neg()));
                DoubleVector difference = best.sub(offset);
                sum = sum.add(difference.mul(difference).sub(slope.mul(best)));
            }
            sum.intoArray(out, box);
        }
    }

    @Override
    public long reducedDistancesBelow(double[] point, Matrix byAxis, double[] potentials, int from, double limit) {
        int count = byAxis.columns();
        if (count % LANES != 0 || point.length != 3) {
            return SCALAR.reducedDistancesBelow(point, byAxis, potentials, from, limit);
        }
        double[] values = byAxis.values();
        long below = 0;
        for (int j = 0; j < count; j += LANES) {
            DoubleVector x = fromArray(SPECIES, values, j).sub(point[0]);
            DoubleVector y = fromArray(SPECIES, values, count + j).sub(point[1]);
            DoubleVector z = fromArray(SPECIES, values, 2 * count + j).sub(point[2]);
            DoubleVector sum = x.mul(x).add(y.mul(y)).add(z.mul(z));
            below |= sum.sub(fromArray(SPECIES, potentials, from + j)).lt(limit).toLong() << j;
        }
        return below;
    }

    @Override
    public void projectFour(double[][] directions, Matrix byAxis, double[][] out) {
        int next = 0;
        for (; next <= byAxis.columns() - 2 * LANES; next += 2 * LANES) {
            VectorProduct.projectTile(directions, byAxis, next, out);
        }
        for (int k = 0; k < 4; k++) {
            ScalarLoops.projectFrom(next, directions[k], byAxis, out[k]);
        }
    }
}
