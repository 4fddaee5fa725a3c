package io.graphkin.transport.sliced;

import io.graphkin.math.SeededRandom;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Directions drawn near where two clouds differ. The cloud with fewer axes counts as padded with zeros.
 *
 * <p>Reference: Sarkar, Chakrabarty, Chakrabartty and Das, Relation-Aware Slicing in Cross-Domain Alignment (2025).
 */
public final class GuidedDirections {
    /** Equal points have no direction between them; after this many such draws, any direction will do. */
    private static final int MOST_DRAWS = 8;

    /** The draws whose mean cost the distributional centre climbs. */
    private static final int DRAWS_PER_ASCENT = 8;

    private final Cloud a;
    private final Cloud b;
    private final double[] levelsOfA;
    private final double[] levelsOfB;
    private final Concentration concentration;
    private final long seed;
    private final int dimension;

    public GuidedDirections(Cloud a, Cloud b, Concentration concentration, long seed) {
        this.a = a;
        this.b = b;
        this.concentration = concentration;
        this.seed = seed;
        levelsOfA = Vectors.runningSums(a.masses());
        levelsOfB = Vectors.runningSums(b.masses());
        dimension = Math.max(a.dimension(), b.dimension());
    }

    /** Around either bisector of a chord of one cloud and a chord of the other. */
    public double[] relationAware(int index) {
        var random = new SeededRandom(seed, index);
        double[] first = between(a, levelsOfA, a, levelsOfA, random);
        double[] second = between(b, levelsOfB, b, levelsOfB, random);
        double[] bisector = first.clone();
        Vectors.addScaled(random.nextDouble() <= 0.5 ? 1 : -1, second, bisector);
        return concentration.around(Vectors.length(bisector) > 1e-8 ? Vectors.unit(bisector) : first, random);
    }

    /** Around the path from a point of one cloud to a point of the other. */
    public double[] randomPath(int index) {
        var random = new SeededRandom(seed, index);
        return concentration.around(between(a, levelsOfA, b, levelsOfB, random), random);
    }

    /** Around the centre that {@code steps} of ascent find to give the greatest mean cost. */
    public IntFunction<double[]> distributional(SlicedPair pair, int steps, Execution execution) {
        double[] start = new SeededRandom(seed, -1).nextDirection(dimension);
        double[] center = Ascent.onSphere(start, trial -> meanAround(trial, pair, execution), steps, execution)
                .direction();
        return index -> concentration.around(center, new SeededRandom(seed, index));
    }

    /** Every centre gets the same random numbers, so that the mean is a smooth function of it. */
    private Ascent.Point meanAround(double[] center, SlicedPair pair, Execution execution) {
        double sum = 0;
        double[] gradient = new double[dimension];
        for (Ascent.Point draw : execution.map(
                DRAWS_PER_ASCENT,
                (k, worker) -> pair.along(concentration.around(center, new SeededRandom(seed, -2L - k))))) {
            sum += draw.value();
            // Turning the centre turns the draw with it.
            Vectors.addScaled(Vectors.dot(draw.direction(), center), draw.gradient(), gradient);
            Vectors.addScaled(-Vectors.dot(draw.gradient(), center), draw.direction(), gradient);
        }
        return new Ascent.Point(center, sum, gradient);
    }

    private double[] between(Cloud from, double[] fromLevels, Cloud to, double[] toLevels, SeededRandom random) {
        for (int draw = 0; draw < MOST_DRAWS; draw++) {
            double[] chord = Arrays.copyOf(from.point(random.nextIndex(fromLevels)), dimension);
            Vectors.addScaled(-1, Arrays.copyOf(to.point(random.nextIndex(toLevels)), dimension), chord);
            if (Vectors.length(chord) > 0) {
                return Vectors.unit(chord);
            }
        }
        return random.nextDirection(dimension);
    }
}
