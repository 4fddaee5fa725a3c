package io.graphkin.math;

import java.util.Arrays;

/** The loops in plain Java: the fallback, and the reference that {@code VectorLoops} is tested against. */
final class ScalarLoops implements Loops {
    /** A bucket of more keys than this is sorted by comparison, which keeps the worst case at O(n log n). */
    private static final int MAX_INSERTION_SORT_KEYS = 48;

    static final long INDEX_BITS = MAX_PRICED_ENTRIES - 1;

    @Override
    public String description() {
        return "scalar";
    }

    @Override
    public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[xFrom + i] * y[yFrom + i];
        }
        return sum;
    }

    @Override
    public double squaredDistance(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (x[i] - y[i]) * (x[i] - y[i]);
        }
        return sum;
    }

    @Override
    public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
        for (int i = 0; i < length; i++) {
            y[yFrom + i] += factor * x[xFrom + i];
        }
    }

    @Override
    public void exp(double[] x, int from, int length) {
        for (int i = from; i < from + length; i++) {
            x[i] = x[i] < MIN_EXPONENT ? 0 : Math.exp(x[i]);
        }
    }

    @Override
    public void divideBySquareRoots(double[] x, int from, double factor, double[] y) {
        for (int i = 0; i < y.length; i++) {
            x[from + i] /= Math.sqrt(factor * y[i]);
        }
    }

    @Override
    public void squaredDistances(double[] point, Matrix byAxis, double[] out, int outFrom) {
        for (int j = 0; j < byAxis.columns(); j++) {
            double sum = 0;
            for (int axis = 0; axis < point.length; axis++) {
                double difference = byAxis.get(axis, j) - point[axis];
                sum += difference * difference;
            }
            out[outFrom + j] = sum;
        }
    }

    @Override
    public void manhattanDistances(double[] point, Matrix byAxis, double[] out, int outFrom) {
        for (int j = 0; j < byAxis.columns(); j++) {
            double sum = 0;
            for (int axis = 0; axis < point.length; axis++) {
                sum += Math.abs(byAxis.get(axis, j) - point[axis]);
            }
            out[outFrom + j] = sum;
        }
    }

    @Override
    public void mismatches(double[] point, Matrix byAxis, double[] out, int outFrom) {
        for (int j = 0; j < byAxis.columns(); j++) {
            int count = 0;
            for (int axis = 0; axis < point.length; axis++) {
                count += byAxis.get(axis, j) == point[axis] ? 0 : 1;
            }
            out[outFrom + j] = count;
        }
    }

    @Override
    public void project(double[] direction, Matrix byAxis, double[] out) {
        projectFrom(0, direction, byAxis, out);
    }

    /** {@link #project} for the points from {@code first} on. */
    static void projectFrom(int first, double[] direction, Matrix byAxis, double[] out) {
        int count = byAxis.columns();
        double[] values = byAxis.values();
        Arrays.fill(out, first, count, 0);
        for (int axis = 0; axis < byAxis.rows(); axis++) {
            double factor = direction[axis];
            for (int j = first; j < count; j++) {
                out[j] += factor * values[axis * count + j];
            }
        }
    }

    @Override
    public int argminDifference(double[] x, double[] y) {
        double min = Double.POSITIVE_INFINITY;
        int found = -1;
        for (int j = 0; j < x.length; j++) {
            if (x[j] - y[j] < min) {
                min = x[j] - y[j];
                found = j;
            }
        }
        return found;
    }

    /**
     * Compares the arcs' gains (their negated reduced costs) as longs. The low bits of each are replaced by the
     * complement of its index, so one maximum finds both the value and the index.
     */
    @Override
    public int argminReducedCost(Matrix cost, int fromRow, int toRow, double[] potentials, double threshold) {
        int columns = cost.columns();
        double[] costs = cost.values();
        long best = 0;
        for (int row = fromRow; row < toRow; row++) {
            double rowPotential = potentials[columns + row];
            for (int j = 0, index = row * columns; j < columns; j++, index++) {
                double gain = rowPotential - (costs[index] - potentials[j]);
                best = Math.max(best, (Double.doubleToRawLongBits(gain) | INDEX_BITS) - index);
            }
        }
        return indexIfBelowThreshold(best, threshold);
    }

    static int indexIfBelowThreshold(long best, double threshold) {
        return best > (Double.doubleToRawLongBits(Math.abs(threshold)) | INDEX_BITS) ? (int) (~best & INDEX_BITS) : -1;
    }

    @Override
    public void minByResidue(double[] x, int from, double[] y, int length, double[] minima, double[] index) {
        Arrays.fill(minima, Double.POSITIVE_INFINITY);
        Arrays.fill(index, 0);
        continueMinByResidue(x, from, y, 0, length, minima, index);
    }

    /** Continues {@link #minByResidue} from entry {@code start}. */
    static void continueMinByResidue(
            double[] x, int from, double[] y, int start, int length, double[] minima, double[] index) {
        for (int j = start; j < length; j++) {
            double difference = x[from + j] - y[j];
            if (difference < minima[j % RESIDUES]) {
                minima[j % RESIDUES] = difference;
                index[j % RESIDUES] = j;
            }
        }
    }

    @Override
    public void multiply(Matrix left, Matrix right, Matrix product, Block block) {
        int width = block.toColumn() - block.fromColumn();
        // The compiler vectorises a loop over two arrays only if both start at the same index.
        double[][] strip = new double[right.rows()][];
        for (int k = 0; k < strip.length; k++) {
            int start = k * right.columns() + block.fromColumn();
            strip[k] = Arrays.copyOfRange(right.values(), start, start + width);
        }
        double[] sums = new double[width];
        for (int row = block.fromRow(); row < block.toRow(); row++) {
            Arrays.fill(sums, 0);
            for (int k = 0; k < strip.length; k++) {
                double factor = left.get(row, k);
                double[] terms = strip[k];
                for (int j = 0; j < sums.length; j++) {
                    sums[j] += factor * terms[j];
                }
            }
            System.arraycopy(sums, 0, product.values(), row * product.columns() + block.fromColumn(), width);
        }
    }

    @Override
    public double[] minAndMax(double[] x, int from, int length) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int i = from; i < from + length; i++) {
            if (x[i] < min) {
                min = x[i];
            }
            if (x[i] > max) {
                max = x[i];
            }
        }
        return new double[] {min, max};
    }

    /** A bucket sort by the keys' leading bits, finished by one pass of insertion sort. */
    @Override
    public void sort(int[] keys, int count, int[] sorted) {
        int buckets = Loops.sortBufferLength(count);
        int shift = Integer.numberOfLeadingZeros(buckets);
        int[] next = new int[buckets + 1];
        for (int i = 0; i < count; i++) {
            next[(keys[i] >>> shift) + 1]++;
        }
        boolean hasLargeBucket = false;
        for (int bucket = 0; bucket < buckets; bucket++) {
            hasLargeBucket |= next[bucket + 1] > MAX_INSERTION_SORT_KEYS;
            next[bucket + 1] += next[bucket];
        }
        for (int i = 0; i < count; i++) {
            sorted[next[keys[i] >>> shift]++] = keys[i];
        }
        for (int bucket = 0, from = 0; hasLargeBucket && bucket < buckets; from = next[bucket++]) {
            if (next[bucket] - from > MAX_INSERTION_SORT_KEYS) {
                Arrays.sort(sorted, from, next[bucket]);
            }
        }
        for (int i = 1; i < count; i++) {
            int key = sorted[i];
            int position = i;
            for (; position > 0 && sorted[position - 1] > key; position--) {
                sorted[position] = sorted[position - 1];
            }
            sorted[position] = key;
        }
    }

    @Override
    public void paraboloidMinima(double[] point, Matrix boxes, double[] out) {
        for (int box = 0; box < boxes.columns(); box++) {
            double sum = -boxes.get(3 * point.length, box);
            for (int axis = 0; axis < point.length; axis++) {
                double offset = point[axis] - boxes.get(3 * axis, box);
                double reach = boxes.get(3 * axis + 1, box);
                double slope = boxes.get(3 * axis + 2, box);
                double best = Math.max(-reach, Math.min(reach, offset + slope / 2));
                sum += (best - offset) * (best - offset) - slope * best;
            }
            out[box] = sum;
        }
    }

    @Override
    public long reducedDistancesBelow(double[] point, Matrix byAxis, double[] potentials, int from, double limit) {
        long below = 0;
        for (int j = 0; j < byAxis.columns(); j++) {
            double sum = 0;
            for (int axis = 0; axis < point.length; axis++) {
                double difference = byAxis.get(axis, j) - point[axis];
                sum += difference * difference;
            }
            below |= sum - potentials[from + j] < limit ? 1L << j : 0;
        }
        return below;
    }

    @Override
    public void projectFour(double[][] directions, Matrix byAxis, double[][] out) {
        for (int k = 0; k < 4; k++) {
            project(directions[k], byAxis, out[k]);
        }
    }
}
