package io.graphkin.transport.bound;

import io.graphkin.math.Loops;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.exact.LineSolver;
import io.graphkin.transport.sliced.projection.LineProjection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A summary of a cloud that gives lower bounds on Wasserstein distances: its quantile function, averaged over bins,
 * along each axis of a few orthonormal frames.
 *
 * <p>A plan moves mass along every axis of a frame at once, so the squared one-dimensional distances add up to at most
 * the squared distance between the clouds. Averaging within bins only lowers them. With one bin the bound is the
 * distance between the means.
 *
 * <p>Cost: one sort per axis of each frame to build it; a bound takes time linear in the size of the sketch.
 *
 * @param quantiles indexed by frame, then by axis, then by bin
 */
public record QuantileSketch(double[][] quantiles, int bins, double extent) {
    /** About how many numbers a sketch has. */
    private static final int TARGET_SIZE = 256;

    private static final int MAX_BINS = 32;

    /** The allowance for rounding error, relative to the bound and to the size of the coordinates. */
    private static final double ROUNDING = 1e-11;

    private static final List<List<List<double[]>>> FRAMES = IntStream.rangeClosed(0, 4)
            .mapToObj(dimension -> IntStream.range(1, frameCount(dimension))
                    .mapToObj(frame -> rotatedFrame(dimension, frame))
                    .toList())
            .toList();

    /** Rotated frames help only in low dimensions. The first frame is always the coordinate axes. */
    private static int frameCount(int dimension) {
        return switch (dimension) {
            case 2 -> 8;
            case 3, 4 -> 6;
            default -> 1;
        };
    }

    private static List<double[]> rotatedFrame(int dimension, int frame) {
        double cosine = StrictMath.cos(Math.PI / 2 * frame / frameCount(2));
        double sine = Math.sqrt(1 - cosine * cosine);
        return dimension == 2
                ? List.of(new double[] {cosine, sine}, new double[] {-sine, cosine})
                : OrthonormalFrames.random(new SeededRandom(0, frame), dimension, dimension, Execution.UNBOUNDED);
    }

    private static double[] project(Cloud cloud, int frame, int axis) {
        if (frame == 0) {
            return cloud.byAxis().row(axis);
        }
        double[] positions = new double[cloud.size()];
        new LineProjection(FRAMES.get(cloud.dimension()).get(frame - 1).get(axis)).project(cloud, positions);
        return positions;
    }

    public static QuantileSketch of(Cloud cloud) {
        int dimension = cloud.dimension();
        int bins = Math.max(1, Math.min(MAX_BINS, TARGET_SIZE / (dimension * frameCount(dimension))));
        double[][] quantiles = new double[frameCount(dimension)][dimension * bins];
        var means = new BinnedQuantiles(cloud.masses(), bins);
        for (int frame = 0; frame < quantiles.length; frame++) {
            for (int axis = 0; axis < dimension; axis++) {
                means.write(project(cloud, frame, axis), quantiles[frame], axis * bins);
            }
        }
        return new QuantileSketch(quantiles, bins, cloud.extent());
    }

    /** A lower bound on the Euclidean {@code W_p}, for any p of at least 1. */
    public double lowerBound(QuantileSketch other, double p) {
        double squared = 0;
        for (int frame = 0; frame < quantiles.length; frame++) {
            squared = Math.max(squared, p >= 2 ? squaredW2Bound(other, frame) : squaredW1Bound(other, frame));
        }
        return Math.max(0, Math.sqrt(squared) * (1 - ROUNDING) - ROUNDING * (extent + other.extent));
    }

    private double squaredW2Bound(QuantileSketch other, int frame) {
        return Loops.ACTIVE.squaredDistance(quantiles[frame], other.quantiles[frame]) / bins;
    }

    /**
     * The sum of the squared {@code W_1} on each axis. By Jensen's inequality it is at most the squared {@code W_1}.
     */
    private double squaredW1Bound(QuantileSketch other, int frame) {
        double[] x = quantiles[frame];
        double[] y = other.quantiles[frame];
        double sum = 0;
        for (int from = 0; from < x.length; from += bins) {
            double distance = 0;
            for (int i = from; i < from + bins; i++) {
                distance += Math.abs(x[i] - y[i]);
            }
            sum += distance * distance;
        }
        return sum / bins / bins;
    }

    /**
     * A start for {@link DualBound} under squared Euclidean costs: the sum of the optimal one-dimensional potentials of
     * {@code b} along the axes of the frame with the best bound.
     */
    public double[] potentials(QuantileSketch other, Cloud a, Cloud b) {
        int frame = Vectors.argmax(IntStream.range(0, quantiles.length)
                .mapToDouble(k -> squaredW2Bound(other, k))
                .toArray());
        double[] sum = new double[b.size()];
        for (int axis = 0; axis < a.dimension(); axis++) {
            Vectors.addScaled(
                    1,
                    LineSolver.solve(project(a, frame, axis), a.masses(), project(b, frame, axis), b.masses(), 2)
                            .potentials()
                            .get()
                            .columns(),
                    sum);
        }
        return sum;
    }

    public long bytes() {
        return 40 + quantiles.length * (24 + 8L * quantiles[0].length);
    }
}
