package io.graphkin.transport.bound;

import io.graphkin.math.Frames;
import io.graphkin.math.Loops;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.exact.LineSolver;
import io.graphkin.transport.sliced.Line;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cloud's mean quantiles along the axes of a few orthonormal frames. A plan moves mass along every axis of a frame
 * at once, so the squared distances on the axes add up to at most that between the clouds; averaging quantiles within
 * bins only lowers them. With one bin this is the gap between the means.
 *
 * @param quantiles by frame, then by axis, then by bin
 */
public record FrameSketch(double[][] quantiles, int bins, double extent) {
    /** About how many numbers a sketch has. */
    private static final int BUDGET = 256;

    private static final int MOST_BINS = 32;

    /** What rounding may have added to a bound, as a share of it and of the coordinates. */
    private static final double ROUNDING = 1e-11;

    private static final List<List<List<double[]>>> FRAMES = IntStream.rangeClosed(0, 4)
            .mapToObj(dimension -> IntStream.range(1, frameCount(dimension))
                    .mapToObj(frame -> turned(dimension, frame))
                    .toList())
            .toList();

    /** Turned frames pay only in few dimensions; the first frame is always the coordinate axes. */
    private static int frameCount(int dimension) {
        return dimension == 2 ? 8 : dimension == 3 || dimension == 4 ? 6 : 1;
    }

    private static List<double[]> turned(int dimension, int frame) {
        double cosine = StrictMath.cos(Math.PI / 2 * frame / frameCount(2));
        double sine = Math.sqrt(1 - cosine * cosine);
        return dimension == 2
                ? List.of(new double[] {cosine, sine}, new double[] {-sine, cosine})
                : Frames.random(new SeededRandom(0, frame), dimension, dimension);
    }

    private static double[] project(Cloud cloud, int frame, int axis) {
        if (frame == 0) {
            return cloud.byAxis().row(axis);
        }
        double[] positions = new double[cloud.size()];
        new Line(FRAMES.get(cloud.dimension()).get(frame - 1).get(axis)).project(cloud, positions);
        return positions;
    }

    public static FrameSketch of(Cloud cloud) {
        int dimension = cloud.dimension();
        int bins = Math.max(1, Math.min(MOST_BINS, BUDGET / (dimension * frameCount(dimension))));
        double[][] quantiles = new double[frameCount(dimension)][dimension * bins];
        var means = new BinMeans(cloud.masses(), bins);
        for (int frame = 0; frame < quantiles.length; frame++) {
            for (int axis = 0; axis < dimension; axis++) {
                means.write(project(cloud, frame, axis), quantiles[frame], axis * bins);
            }
        }
        return new FrameSketch(quantiles, bins, cloud.extent());
    }

    /** At most the Euclidean {@code W_p}, for any p of at least 1. */
    public double bound(FrameSketch other, double p) {
        double squared = 0;
        for (int frame = 0; frame < quantiles.length; frame++) {
            squared = Math.max(squared, p >= 2 ? squaredGap(other, frame) : squaredMeanGaps(other, frame));
        }
        return Math.max(0, Math.sqrt(squared) * (1 - ROUNDING) - ROUNDING * (extent + other.extent));
    }

    private double squaredGap(FrameSketch other, int frame) {
        return Loops.ACTIVE.squaredGap(quantiles[frame], other.quantiles[frame]) / bins;
    }

    /** The mean of a length is at least the length of the mean magnitudes, so {@code W_1} adds up like this. */
    private double squaredMeanGaps(FrameSketch other, int frame) {
        double[] x = quantiles[frame];
        double[] y = other.quantiles[frame];
        double sum = 0;
        for (int from = 0; from < x.length; from += bins) {
            double gap = 0;
            for (int i = from; i < from + bins; i++) {
                gap += Math.abs(x[i] - y[i]);
            }
            sum += gap * gap;
        }
        return sum / bins / bins;
    }

    /** For squared Euclidean costs: the sum of the optimal potentials of {@code b} on the axes of the best frame. */
    public double[] potentials(FrameSketch other, Cloud a, Cloud b) {
        int frame = Vectors.indexOfLargest(IntStream.range(0, quantiles.length)
                .mapToDouble(k -> squaredGap(other, k))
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
