package io.graphkin.transport.gromov;

import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Convergence;
import io.graphkin.transport.Plan;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a renumbering under which two networks have the same relations, masses and features, up to a tolerance. It
 * refines a colouring of both sides' elements, and where that leaves a choice it matches one pair and refines again.
 * The effort is limited, so it may miss one in a highly regular structure.
 *
 * <p>Cost: O(1) time for networks whose sizes or mean squares differ, else O(n^2 log n) time and O(n^2) memory at most.
 *
 * <p>Reference: McKay and Piperno, Practical graph isomorphism, II (2014).
 */
public final class Isomorphism {
    /** The rounding of double precision, and that of coordinates that were once in single precision. */
    private static final double[] TOLERANCES = {1e-12, 1e-6};

    private final GromovProblem problem;
    private final Execution execution;
    private final int size;
    private final double tolerance;
    private final double scale;

    /** How many more passes over one row of relations may be made. */
    private long budget;

    /** A colouring, an element of the first side that has several possible partners in it, and those not yet tried. */
    private record Choice(int[] colours, int element, PrimitiveIterator.OfInt partners) {}

    private Isomorphism(GromovProblem problem, double tolerance, Execution execution) {
        this.problem = problem;
        this.tolerance = tolerance;
        this.execution = execution;
        size = problem.first().size();
        scale = Math.max(Vectors.maxAbs(problem.first().relations().values()), Double.MIN_NORMAL);
        budget = 2000 + 30L * size;
    }

    /** The plan that moves {@code movedFraction} of each mass to its counterpart, with its true cost; null if none is found. */
    public static GromovSolver.@Nullable Result find(GromovProblem problem, double movedFraction, Execution execution) {
        MeasureNetwork a = problem.first();
        MeasureNetwork b = problem.second();
        for (double tolerance : TOLERANCES) {
            boolean alike =
                    a.size() == b.size() && Math.abs(a.meanSquare() - b.meanSquare()) <= tolerance * problem.constant();
            int[] partners = alike ? new Isomorphism(problem, tolerance, execution).search() : null;
            if (partners != null) {
                Plan plan = new Plan(
                                Permutations.identity(a.size()), partners, Vectors.scaled(a.masses(), movedFraction))
                        .withoutZeros();
                return new GromovSolver.Result(problem.objective(plan, execution), plan, Convergence.CLOSED_FORM);
            }
        }
        return null;
    }

    /** Whether a cost is within the rounding of the relations themselves, so that no search could lower it. */
    public static boolean isExact(GromovProblem problem, double cost) {
        return cost <= 1e-26 * problem.alpha() * problem.constant();
    }

    /** Elements are numbered through both sides: those of the second follow those of the first. */
    private int @Nullable [] search() {
        Deque<Choice> choices = new ArrayDeque<>();
        int[] colours = initialColours();
        colours = colours == null ? null : refine(colours, Permutations.identity(2 * size));
        while (budget > 0) {
            if (colours != null) {
                Choice choice = choose(colours);
                if (choice == null) {
                    return Permutations.select(
                            Permutations.inverse(Arrays.copyOfRange(colours, size, 2 * size)),
                            Arrays.copyOf(colours, size));
                }
                choices.push(choice);
            }
            while (!choices.isEmpty() && !choices.element().partners.hasNext()) {
                choices.pop();
            }
            if (choices.isEmpty()) {
                return null;
            }
            Choice choice = choices.element();
            int[] pair = {choice.element, choice.partners.nextInt()};
            colours = choice.colours.clone();
            int fresh = Arrays.stream(colours).max().orElseThrow() + 1;
            colours[pair[0]] = fresh;
            colours[pair[1]] = fresh;
            colours = refine(colours, pair);
        }
        return null;
    }

    /** Null if every element has just one possible partner. */
    private @Nullable Choice choose(int[] colours) {
        int[] counts = new int[size];
        for (int element = 0; element < size; element++) {
            int colour = colours[element];
            if (++counts[colour] > 1) {
                return new Choice(
                        colours,
                        element,
                        IntStream.range(size, 2 * size)
                                .filter(other -> colours[other] == colour)
                                .iterator());
            }
        }
        return null;
    }

    /** Colours by mass and by features. Elements with equal features are named after the first such column. */
    private int @Nullable [] initialColours() {
        double[] keys = new double[2 * size];
        Matrix costs = problem.featureCosts();
        for (int row = 0; costs != null && row < size; row++) {
            int first = -1;
            for (int column = 0; column < size; column++) {
                if (costs.get(row, column) == 0) {
                    first = first < 0 ? column : first;
                    keys[size + column] = first + 1;
                }
            }
            keys[row] = first < 0 ? -1 : first + 1;
        }
        int[] colours = split(new int[2 * size], keys, 0);
        double[] masses = problem.first().masses();
        System.arraycopy(masses, 0, keys, 0, size);
        System.arraycopy(problem.second().masses(), 0, keys, size, size);
        return colours == null ? null : split(colours, keys, 1e-14 * Vectors.maxAbs(masses));
    }

    /** Splits colours by the elements' relations to those that have just got a new colour, until none does. */
    private int @Nullable [] refine(int[] start, int[] recoloured) {
        int[] colours = start;
        for (int[] splitters = recoloured; splitters.length > 0; ) {
            budget -= 4 + splitters.length / 2;
            int known = Arrays.stream(colours).max().orElseThrow();
            int[] finer =
                    budget <= 0 ? null : split(colours, keys(colours, splitters), 8 * tolerance * splitters.length);
            if (finer == null) {
                return null;
            }
            splitters = IntStream.range(0, finer.length)
                    .filter(element -> finer[element] > known)
                    .toArray();
            colours = finer;
        }
        return colours;
    }

    /** Sums that are continuous in the relations, unlike hashes, so that rounding cannot part equal elements. */
    private double[] keys(int[] colours, int[] splitters) {
        double[] keys = new double[2 * size];
        for (int splitter : splitters) {
            execution.checkpoint();
            int offset = splitter < size ? 0 : size;
            MeasureNetwork network = splitter < size ? problem.first() : problem.second();
            double weight = 1 + (Hashes.mix(colours[splitter] + 1L) >>> 11) * 0x1p-53;
            for (int k = 0; k < size; k++) {
                double from = network.relations().get(splitter - offset, k) / scale;
                double to = network.transposed().get(splitter - offset, k) / scale;
                keys[offset + k] += weight * (from + 0.618 * to + 0.271 * from * from);
            }
        }
        return keys;
    }

    /**
     * Parts each colour where its sorted keys leave a gap; the largest part keeps the colour. Returns null if a part
     * has more elements of one side than of the other.
     */
    private int @Nullable [] split(int[] colours, double[] keys, double gap) {
        int count = Arrays.stream(colours).max().orElseThrow() + 1;
        int[] order = Permutations.sortByKey(new Sorter().order(keys), colours, count);
        int[] finer = colours.clone();
        int[] largestFrom = new int[count];
        int[] largestTo = new int[count];
        for (int from = 0, to = 1; from < order.length; from = to++) {
            int colour = colours[order[from]];
            int balance = order[from] < size ? 1 : -1;
            for (;
                    to < order.length && colours[order[to]] == colour && keys[order[to]] - keys[order[to - 1]] <= gap;
                    to++) {
                balance += order[to] < size ? 1 : -1;
            }
            if (balance != 0) {
                return null;
            }
            int smallerFrom = from;
            int smallerTo = to;
            if (to - from > largestTo[colour] - largestFrom[colour]) {
                smallerFrom = largestFrom[colour];
                smallerTo = largestTo[colour];
                largestFrom[colour] = from;
                largestTo[colour] = to;
            }
            for (int k = smallerFrom; k < smallerTo; k++) {
                finer[order[k]] = count;
            }
            count += smallerTo > smallerFrom ? 1 : 0;
        }
        return finer;
    }
}
