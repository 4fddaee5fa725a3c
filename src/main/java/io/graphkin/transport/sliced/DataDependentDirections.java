package io.graphkin.transport.sliced;

import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import java.util.Arrays;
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

    /** A direction near one of the two bisectors of a random chord of each cloud. */
    public double[] relationAware(int index) {
        var random = new SeededRandom(seed, index);
        double[] first = randomChord(a, cumulativeA, a, cumulativeA, random);
        double[] second = randomChord(b, cumulativeB, b, cumulativeB, random);
        double[] bisector = first.clone();
        Vectors.addScaled(random.nextDouble() <= 0.5 ? 1 : -1, second, bisector);
        return distribution.sampleAround(Vectors.norm(bisector) > 1e-8 ? Vectors.normalized(bisector) : first, random);
    }

    /** A direction near that from a random point of one cloud to a random point of the other. */
    public double[] randomPath(int index) {
        var random = new SeededRandom(seed, index);
        return distribution.sampleAround(randomChord(a, cumulativeA, b, cumulativeB, random), random);
    }

    /** Directions near the centre with the greatest mean cost that {@code steps} of gradient ascent find. */
    public IntFunction<double[]> distributional(SlicedPair pair, int steps, Execution execution) {
        double[] start = new SeededRandom(seed, -1).nextDirection(dimension);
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

    private double[] randomChord(
            Cloud from, double[] fromCumulative, Cloud to, double[] toCumulative, SeededRandom random) {
        for (int draw = 0; draw < MAX_DRAWS; draw++) {
            double[] chord = Arrays.copyOf(from.point(random.nextIndex(fromCumulative)), dimension);
            Vectors.addScaled(-1, Arrays.copyOf(to.point(random.nextIndex(toCumulative)), dimension), chord);
            if (Vectors.norm(chord) > 0) {
                return Vectors.normalized(chord);
            }
        }
        return random.nextDirection(dimension);
    }
}
