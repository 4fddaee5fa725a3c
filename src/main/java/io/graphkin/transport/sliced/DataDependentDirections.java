package io.graphkin.transport.sliced;

import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Gradient;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Random directions that depend on the two clouds, and concentrate where they differ. The cloud with fewer axes counts
 * as padded with zeros.
 *
 * <p>Cost: O(d + log n + log m) time per direction, and O(n + m) memory.
 *
 * <p>Reference: Sarkar, Chakrabarty, Chakrabartty and Das, Relation-Aware Slicing in Cross-Domain Alignment (2025).
 */
public final class DataDependentDirections {
    /** Equal points have no direction between them; after this many such draws, any direction will do. */
    private static final int MAX_DRAWS = 8;

    /** The number of directions whose mean cost is maximised to find the centre of distributional slicing. */
    private static final int DRAWS_PER_ASCENT = 8;

    private final Cloud a;
    private final Cloud b;
    private final double[] cumulativeA;
    private final double[] cumulativeB;
    private final DirectionalDistribution distribution;
    private final long seed;
    private final int dimension;

    public DataDependentDirections(Cloud a, Cloud b, DirectionalDistribution distribution, long seed) {
        this.a = a;
        this.b = b;
        this.distribution = distribution;
        this.seed = seed;
        cumulativeA = Vectors.cumulativeSums(a.masses());
        cumulativeB = Vectors.cumulativeSums(b.masses());
        dimension = Math.max(a.dimension(), b.dimension());
    }

    /** A unit vector between two points, and what it was made of. Its length is 0 if it is a random direction instead. */
    private record Chord(double[] direction, double length, int head, int tail) {
        /** Adds what a gradient with respect to the direction means for the two points. */
        void pullBack(double[] gradient, Matrix ofPoints) {
            double[] across = gradient.clone();
            OrthonormalFrames.orthogonalize(across, direction);
            for (int axis = 0; length > 0 && axis < ofPoints.columns(); axis++) {
                ofPoints.add(head, axis, across[axis] / length);
                ofPoints.add(tail, axis, -across[axis] / length);
            }
        }
    }

    /** The direction of {@code first + sign * second}, whose length is given. The sign is 0 if they would cancel. */
    private record Bisector(Chord first, Chord second, double sign, double[] direction, double length) {}

    private Bisector randomBisector(SeededRandom random) {
        Chord first = randomChord(a, cumulativeA, a, cumulativeA, random);
        Chord second = randomChord(b, cumulativeB, b, cumulativeB, random);
        double sign = random.nextDouble() <= 0.5 ? 1 : -1;
        double[] sum = first.direction.clone();
        Vectors.addScaled(sign, second.direction, sum);
        double length = Vectors.norm(sum);
        return length > 1e-8
                ? new Bisector(first, second, sign, Vectors.normalized(sum), length)
                : new Bisector(first, second, 0, first.direction, 1);
    }

    /** A direction near one of the two bisectors of a random chord of each cloud. */
    public double[] relationAware(int index) {
        var random = new SeededRandom(seed, index);
        return distribution.sampleAround(randomBisector(random).direction, random);
    }

    /**
     * The part of the gradient of a weighted sum of {@link #relationAware} slices that comes through their directions, which
     * turn as the ends of their chords move (the paper's section 4.2).
     */
    public Gradient gradientThroughDirections(SlicedPair pair, double[] weights, Execution execution) {
        List<double[]> ofDirections = execution.map(
                weights.length,
                (index, worker) -> pair.costAlong(relationAware(index), worker).gradient());
        var gradient = new Gradient(Matrix.zeros(a.size(), a.dimension()), Matrix.zeros(b.size(), b.dimension()));
        for (int index = 0; index < weights.length; index++) {
            execution.checkpoint();
            var random = new SeededRandom(seed, index);
            Bisector bisector = randomBisector(random);
            double[] ofSum = distribution.pullBack(bisector.direction, random, ofDirections.get(index));
            OrthonormalFrames.orthogonalize(ofSum, bisector.direction);
            Vectors.scale(ofSum, weights[index] / bisector.length);
            bisector.first.pullBack(ofSum, gradient.a());
            bisector.second.pullBack(Vectors.scaled(ofSum, bisector.sign), gradient.b());
        }
        return gradient;
    }

    /** A direction near that from a random point of one cloud to a random point of the other. */
    public double[] randomPath(int index) {
        var random = new SeededRandom(seed, index);
        return distribution.sampleAround(randomChord(a, cumulativeA, b, cumulativeB, random).direction, random);
    }

    /** Directions near the centre with the greatest mean cost that {@code steps} of gradient ascent from {@code start} find. */
    public IntFunction<double[]> distributional(SlicedPair pair, double[] start, int steps, Execution execution) {
        double[] center = SphereGradientAscent.maximize(
                        start, trial -> meanAround(trial, pair, execution), steps, execution)
                .direction();
        return index -> distribution.sampleAround(center, new SeededRandom(seed, index));
    }

    /** Every centre gets the same random numbers, so that the mean is a smooth function of it. */
    private SphereGradientAscent.Point meanAround(double[] center, SlicedPair pair, Execution execution) {
        double sum = 0;
        double[] gradient = new double[dimension];
        for (SphereGradientAscent.Point draw : execution.map(
                DRAWS_PER_ASCENT,
                (k, worker) ->
                        pair.costAlong(distribution.sampleAround(center, new SeededRandom(seed, -2L - k)), worker))) {
            sum += draw.value();
            // Rotating the centre rotates the drawn direction with it.
            Vectors.addScaled(Vectors.dot(draw.direction(), center), draw.gradient(), gradient);
            Vectors.addScaled(-Vectors.dot(draw.gradient(), center), draw.direction(), gradient);
        }
        return new SphereGradientAscent.Point(center, sum, gradient);
    }

    private Chord randomChord(
            Cloud from, double[] fromCumulative, Cloud to, double[] toCumulative, SeededRandom random) {
        for (int draw = 0; draw < MAX_DRAWS; draw++) {
            int head = random.nextIndex(fromCumulative);
            int tail = random.nextIndex(toCumulative);
            double[] chord = Arrays.copyOf(from.point(head), dimension);
            Vectors.addScaled(-1, Arrays.copyOf(to.point(tail), dimension), chord);
            if (Vectors.norm(chord) > 0) {
                return new Chord(Vectors.normalized(chord), Vectors.norm(chord), head, tail);
            }
        }
        return new Chord(random.nextDirection(dimension), 0, 0, 0);
    }
}
