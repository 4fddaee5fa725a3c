package io.graphkin.math;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Times each hot loop against its scalar twin. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class LoopsBenchmark {
    private static final int LENGTH = 2048;

    @Param({"scalar", "vector"})
    public String twin;

    private final Random random = new Random(0);
    private final double[] x = random.doubles(LENGTH, -20, 0).toArray();
    private final double[] y = random.doubles(LENGTH).toArray();
    private final double[] out = new double[LENGTH];
    private final double[] point = {0.1, 0.2, 0.3};
    private final double[] least = new double[Loops.RESIDUES];
    private final double[] index = new double[Loops.RESIDUES];
    private final Matrix points = matrix(3, LENGTH);
    private final Matrix square = matrix(128, 128);
    private final Matrix product = Matrix.zeros(128, 128);
    private final int[] keys = random.ints(LENGTH, 0, Integer.MAX_VALUE).toArray();
    private final int[] sortedKeys = new int[LENGTH];
    private Loops loops;

    private Matrix matrix(int rows, int columns) {
        return new Matrix(rows, columns, random.doubles((long) rows * columns).toArray());
    }

    @Setup
    public void chooseTwin() {
        loops = twin.equals("vector") ? new VectorLoops() : new ScalarLoops();
    }

    @Benchmark
    public double dot() {
        return loops.dot(x, 0, y, 0, LENGTH);
    }

    @Benchmark
    public double[] addScaled() {
        loops.addScaled(0.5, x, 0, out, 0, LENGTH);
        return out;
    }

    @Benchmark
    public double[] exp() {
        System.arraycopy(x, 0, out, 0, LENGTH);
        loops.exp(out, 0, LENGTH);
        return out;
    }

    @Benchmark
    public double[] squaredDistances() {
        loops.squaredDistances(point, points, out, 0);
        return out;
    }

    @Benchmark
    public double[] project() {
        loops.project(point, points, out);
        return out;
    }

    @Benchmark
    public int[] sort() {
        loops.sort(keys.clone(), LENGTH, sortedKeys);
        return sortedKeys;
    }

    @Benchmark
    public int argminReducedCost() {
        return loops.argminReducedCost(square, 0, 2, y, 0);
    }

    @Benchmark
    public double[] minByResidue() {
        loops.minByResidue(x, 0, y, LENGTH, least, index);
        return index;
    }

    @Benchmark
    public Matrix multiply() {
        loops.multiply(square, square, product, new Block(0, square.rows(), 0, square.columns()));
        return product;
    }
}
