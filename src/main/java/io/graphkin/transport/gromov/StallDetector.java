package io.graphkin.transport.gromov;

/**
 * Notices when the Frank-Wolfe method creeps: towards an optimum inside a face of the polytope it zigzags in ever
 * shorter steps, thousands of which gain next to nothing. An instance belongs to one start.
 */
final class StallDetector {
    private static final int WINDOW = 10;

    /** Creeping is left alone until the steps have covered this many entries of the plan, since it is cheap so far. */
    private static final double MIN_WORK = 2e7;

    /** A window has stalled if it gains less than this many times the tolerance, as a share of the objective. */
    private static final double TOLERANCES_PER_WINDOW = 1e6;

    private static final double MAX_STALLED_GAIN = 1e-3;

    private final double entries;
    private final double minGain;
    private int steps;
    private int shortSteps;
    private double objectiveBefore = Double.POSITIVE_INFINITY;

    StallDetector(GromovProblem problem, double tolerance) {
        entries = (double) problem.first().size() * problem.second().size();
        minGain = Math.min(MAX_STALLED_GAIN, TOLERANCES_PER_WINDOW * tolerance);
    }

    /** Records a step of a length between 0 and 1, and the objective after it. */
    boolean hasStalledAfter(double length, double objective) {
        shortSteps += length < 1 ? 1 : 0;
        if (++steps % WINDOW != 0) {
            return false;
        }
        boolean stalled = steps * entries >= MIN_WORK
                && shortSteps == WINDOW
                && objectiveBefore - objective < minGain * objective;
        shortSteps = 0;
        objectiveBefore = objective;
        return stalled;
    }
}
