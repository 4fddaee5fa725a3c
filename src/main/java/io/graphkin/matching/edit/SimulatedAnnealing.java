package io.graphkin.matching.edit;

import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.math.Hashes;
import java.util.stream.IntStream;

/**
 * Looks for a good matching by simulated annealing. A move gives a row another column, whose row takes the old one. Most
 * moves try a column next to that of one of the row's neighbours, since only those can gain an edge.
 *
 * <p>Cost: O(degree) for each move.
 *
 * <p>Reference: Riesen, Fischer and Bunke, Improved Graph Edit Distance Approximation with Simulated Annealing (2017).
 */
final class SimulatedAnnealing {
    /** Temperatures, as shares of what an edge gains. */
    private static final double HOT = 0.4;

    private static final double COLD = 0.12;
    private static final int STAGES = 16;
    /** Many short runs find more than one long one. */
    private static final long MOVES_PER_PAIR = 30;
    /** One move in so many tries any column. */
    private static final int UNGUIDED = 8;
    /** The quantiles of log u for a uniform u, which make accepting a move a look-up. */
    private static final double[] LOGS = IntStream.range(0, 1024)
            .mapToDouble(k -> StrictMath.log((k + 0.5) / 1024))
            .toArray();

    private final MatchingProblem problem;
    private final SearchBudget budget;
    private final int[] targets;
    private final int[] owners;
    private final int stepsPerMove;
    private long draws;
    private double gain;

    SimulatedAnnealing(MatchingProblem problem, SearchBudget budget) {
        this.problem = problem;
        this.budget = budget;
        targets = new int[problem.rows.size()];
        owners = new int[problem.columns.size()];
        stepsPerMove = 20 + 4 * problem.rows.links().neighbours().length / targets.length;
    }

    /** Spends about so many steps on runs that each start hot, and stops early at a gain of {@code enough}. */
    void run(long steps, double enough) {
        long movesPerRun = Math.min(steps / stepsPerMove, MOVES_PER_PAIR * targets.length * owners.length);
        double scale = Math.max(problem.gains.equalEdges(), problem.gains.equalNodes() / 4);
        for (long left = steps / stepsPerMove; left >= Math.max(STAGES, movesPerRun); left -= movesPerRun) {
            System.arraycopy(problem.best, 0, targets, 0, targets.length);
            System.arraycopy(new NodeMatching(targets, owners.length).inverse().targets(), 0, owners, 0, owners.length);
            gain = problem.bestGain;
            for (int stage = 0; stage < STAGES; stage++) {
                if (problem.bestGain >= enough - problem.tolerance) {
                    return;
                }
                double temperature = scale * (HOT + (COLD - HOT) * stage / (STAGES - 1));
                for (long move = 0; move < movesPerRun / STAGES; move++) {
                    budget.spend(stepsPerMove);
                    tryMove(temperature);
                }
            }
        }
    }

    /** One draw gives four random numbers of 16 bits. */
    private void tryMove(double temperature) {
        long random = Hashes.pair(0, ++draws);
        int row = below(random, targets.length);
        int column = propose(row, random);
        int old = targets[row];
        if (column == old) {
            return;
        }
        int other = column == NodeMatching.NONE ? NodeMatching.NONE : owners[column];
        double change = -release(row) - release(other) + place(row, column);
        double displaced = place(other, old);
        change += displaced < 0 ? displaced - release(other) : displaced;
        if (change >= temperature * LOGS[(int) (random >>> 54)]) {
            gain += change;
            if (gain > problem.bestGain + problem.tolerance) {
                problem.offer(targets);
            }
        } else {
            assign(row, NodeMatching.NONE);
            assign(other, column);
            assign(row, old);
        }
    }

    private static int below(long random, int bound) {
        return (int) (((random & 0xFFFF) * bound) >>> 16);
    }

    private int propose(int row, long random) {
        BundledGraph a = problem.rows.links();
        BundledGraph b = problem.columns.links();
        if (a.degree(row) > 0 && (random >>> 48) % UNGUIDED != 0) {
            int near = targets[a.neighbours()[a.starts()[row] + below(random >>> 16, a.degree(row))]];
            if (near != NodeMatching.NONE && b.degree(near) > 0) {
                return b.neighbours()[b.starts()[near] + below(random >>> 32, b.degree(near))];
            }
        }
        int column = below(random >>> 32, owners.length + (problem.mayDelete ? 1 : 0));
        return column == owners.length ? NodeMatching.NONE : column;
    }

    /** Takes a row's column away, and returns what it gained there. */
    private double release(int row) {
        if (row == NodeMatching.NONE || targets[row] == NodeMatching.NONE) {
            return 0;
        }
        double lost = problem.gainAt(row, targets[row], targets);
        assign(row, NodeMatching.NONE);
        return lost;
    }

    private double place(int row, int column) {
        assign(row, column);
        return row == NodeMatching.NONE || column == NodeMatching.NONE ? 0 : problem.gainAt(row, column, targets);
    }

    private void assign(int row, int column) {
        if (row != NodeMatching.NONE) {
            if (targets[row] != NodeMatching.NONE) {
                owners[targets[row]] = NodeMatching.NONE;
            }
            targets[row] = column;
            if (column != NodeMatching.NONE) {
                owners[column] = row;
            }
        }
    }
}
