package io.graphkin.matching.edit;

import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.LinearAssignment;
import io.graphkin.matching.NodeMatching;
import io.graphkin.matching.SearchBudget;
import io.graphkin.math.Permutations;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Searches depth first for a matching that gains at least a given amount. The bound of a partial matching is an assignment
 * of the unmatched nodes, in which a pair gains its labels, its edges to matched nodes, and half of what its other edges
 * could. Pairs that the assignment's reduced costs rule out stay ruled out below. The search branches on the node with the
 * least slack left in its pairs for each open edge, and never on one without open edges, since the assignment is exact for those.
 *
 * <p>Cost: exponential; O(n^2) memory, and O(n^2) to O(n^3) time for each bound.
 *
 * <p>Reference: Chang et al., Accelerating Graph Similarity Search via Efficient GED Computation (2022), for the bound.
 */
final class BranchAndBound {
    private static final int STEPS_PER_BOUND = 100;

    private final MatchingProblem problem;
    private final SearchBudget budget;
    private final int width;
    private final OpenEdges openRows;
    private final OpenEdges openColumns;
    private final double degreeGain;
    private final double labelGain;
    /** Lower than any sum of gains. */
    private final double forbidden;

    private final LinearAssignment assignment;
    private final double[] table;

    /** What each pair gains for certain, given the matched nodes. The trail has the values that were replaced. */
    private final double[] fixedGains;

    private final IntArrayList trailEntries = new IntArrayList();
    private final DoubleArrayList trailValues = new DoubleArrayList();
    /** The unmatched ones come first. */
    private final int[] rows;

    private final int[] columns;
    private final int[] targets;
    private final boolean[] isDecided;
    private final boolean[] isTaken;
    private final int[] columnDegrees;
    private final long[] columnBits;
    private int rowCount;
    private int columnCount;
    private double wanted;
    private long stopAt;

    BranchAndBound(MatchingProblem problem, SearchBudget budget) {
        this.problem = problem;
        this.budget = budget;
        rowCount = problem.rows.size();
        columnCount = problem.columns.size();
        width = columnCount;
        var fields = new OpenEdges.Fields(problem.rows.links(), problem.columns.links());
        openRows = new OpenEdges(problem.rows.links(), fields);
        openColumns = new OpenEdges(problem.columns.links(), fields);
        double unequal = problem.edgesDiffer() ? problem.gains.unequalEdges() : 0;
        degreeGain = (fields.fit ? unequal : problem.gains.equalEdges()) / 2;
        labelGain = problem.gains.equalEdges() / 2 - degreeGain;
        forbidden = -4
                * (1
                        + problem.anchorBonus
                        + problem.gains.equalNodes() * width
                        + problem.gains.equalEdges() * problem.rows.links().edgeCount());
        assignment = new LinearAssignment(rowCount, width, budget);
        table = new double[rowCount * width];
        fixedGains = problem.nodeGains.clone();
        rows = Permutations.identity(rowCount);
        columns = Permutations.identity(width);
        targets = NodeMatching.empty(rowCount, width).targets();
        isDecided = new boolean[rowCount];
        isTaken = new boolean[width];
        columnDegrees = new int[width];
        columnBits = new long[width];
    }

    /** A gain that no matching exceeds. Unless that is below {@code floor}, its assignment is offered to the problem. */
    double rootBound(double floor) {
        double bound = bound(floor - problem.tolerance);
        if (bound >= floor - problem.tolerance) {
            offerAssignment();
        }
        return bound;
    }

    /**
     * Offers the problem the best matching, if that gains at least {@code minGain}. Returns false if the budget's count
     * reached {@code maxSpent} first.
     */
    boolean search(double minGain, long maxSpent) {
        wanted = minGain;
        stopAt = maxSpent;
        return explore(0);
    }

    private double threshold() {
        return Math.max(wanted, problem.bestGain + problem.granularity) - problem.tolerance;
    }

    private double bound(double floor) {
        for (int j = 0; j < columnCount; j++) {
            columnDegrees[j] = openColumns.degrees[columns[j]];
            columnBits[j] = openColumns.labelBits[columns[j]];
        }
        // Where a row may stay unmatched, a pair that loses stands for that.
        double least = problem.mayDelete ? 0 : forbidden;
        for (int i = 0, entry = 0; i < rowCount; i++) {
            int offset = rows[i] * width;
            int degree = openRows.degrees[rows[i]];
            long bits = openRows.labelBits[rows[i]];
            for (int j = 0; j < columnCount; j++, entry++) {
                double gain = fixedGains[offset + columns[j]]
                        + degreeGain * Math.min(degree, columnDegrees[j])
                        + labelGain * Long.bitCount(bits & columnBits[j]);
                table[entry] = gain > least ? gain : least;
            }
        }
        budget.spend(STEPS_PER_BOUND + (long) rowCount * columnCount);
        return assignment.solve(table, rowCount, columnCount, floor);
    }

    private void offerAssignment() {
        for (int i = 0; i < rowCount; i++) {
            int j = assignment.columnOf(i);
            targets[rows[i]] = problem.mayDelete && table[i * columnCount + j] <= 0 ? NodeMatching.NONE : columns[j];
        }
        problem.offer(targets);
        for (int i = 0; i < rowCount; i++) {
            targets[rows[i]] = NodeMatching.NONE;
        }
    }

    private boolean explore(double gained) {
        if (budget.spent() >= stopAt) {
            return false;
        }
        double bound = gained + bound(threshold() - gained);
        if (bound < threshold()) {
            return true;
        }
        offerAssignment();
        int mark = trailEntries.size();
        int chosen = bound < threshold() ? NodeMatching.NONE : ruleOutAndChooseRow(bound - threshold());
        boolean finished = chosen == NodeMatching.NONE || branch(chosen, gained, bound);
        undo(mark);
        return finished;
    }

    /** Returns the place of the row to branch on; none if the assignment was exact. */
    private int ruleOutAndChooseRow(double slack) {
        int chosen = NodeMatching.NONE;
        double leastWork = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rowCount; i++) {
            int offset = rows[i] * width;
            double work = 0;
            for (int j = 0; j < columnCount; j++) {
                if (fixedGains[offset + columns[j]] > forbidden / 2) {
                    double left = slack - assignment.reducedCost(i, j);
                    if (left < 0) {
                        set(offset + columns[j], forbidden);
                    } else {
                        work += degreeGain + labelGain + left;
                    }
                }
            }
            int degree = openRows.degrees[rows[i]];
            // Staying beside the matched nodes shows conflicts early, which matters more the larger the graph is.
            int matchedLinks = Math.max(0, problem.rows.links().degree(rows[i]) - degree);
            double workPerEdge = work / degree / (1 + matchedLinks * width / 16.0);
            if (degree > 0 && workPerEdge < leastWork) {
                leastWork = workPerEdge;
                chosen = i;
            }
        }
        budget.spend((long) rowCount * columnCount);
        return chosen;
    }

    private boolean branch(int place, double gained, double bound) {
        int row = rows[place];
        int[] options = new int[columnCount];
        double[] losses = new double[columnCount];
        int count = listOptions(place, options, losses);
        IntList mirrors = problem.keepsSymmetries ? problem.rows.symmetries().images(row, isDecided) : IntList.of();
        isDecided[row] = true;
        IntArrays.swap(rows, place, --rowCount);
        openRows.close(row);
        boolean finished = true;
        for (int k = 0; k < count && finished && bound - losses[k] >= threshold(); k++) {
            finished = match(row, options[k], gained);
            // Whatever a mirror image of the row could gain at this column, the row itself has just been tried for.
            for (int m = 0; m < mirrors.size(); m++) {
                set(mirrors.getInt(m) * width + options[k], forbidden);
            }
        }
        if (finished && problem.mayDelete) {
            finished = explore(gained);
        }
        openRows.reopen(row);
        isDecided[row] = false;
        IntArrays.swap(rows, place, rowCount++);
        return finished;
    }

    /** Lists the columns that a row can take, with their reduced costs in ascending order. Of symmetric ones, only the first. */
    private int listOptions(int place, int[] options, double[] losses) {
        int count = 0;
        for (int j = 0; j < columnCount; j++) {
            int column = columns[j];
            if (fixedGains[rows[place] * width + column] <= forbidden / 2
                    || (problem.keepsSymmetries && problem.columns.symmetries().hasLowerImage(column, isTaken))) {
                continue;
            }
            double loss = assignment.reducedCost(place, j);
            int at = count++;
            for (; at > 0 && (losses[at - 1] > loss || j == assignment.columnOf(place)); at--) {
                options[at] = options[at - 1];
                losses[at] = losses[at - 1];
            }
            options[at] = column;
            losses[at] = loss;
        }
        return count;
    }

    private boolean match(int row, int column, double gained) {
        int place = 0;
        while (columns[place] != column) {
            place++;
        }
        IntArrays.swap(columns, place, --columnCount);
        targets[row] = column;
        isTaken[column] = true;
        openColumns.close(column);
        int mark = trailEntries.size();
        addLinkGains(row, column);

        boolean finished = explore(gained + fixedGains[row * width + column]);

        undo(mark);
        openColumns.reopen(column);
        isTaken[column] = false;
        targets[row] = NodeMatching.NONE;
        IntArrays.swap(columns, place, columnCount++);
        return finished;
    }

    private void addLinkGains(int row, int column) {
        BundledGraph a = problem.rows.links();
        BundledGraph b = problem.columns.links();
        for (int link = a.starts()[row]; link < a.starts()[row + 1]; link++) {
            if (targets[a.neighbours()[link]] != NodeMatching.NONE) {
                continue;
            }
            double[] linkGains = problem.linkGains[a.linkBundles()[link]];
            for (int other = b.starts()[column]; other < b.starts()[column + 1]; other++) {
                int entry = a.neighbours()[link] * width + b.neighbours()[other];
                if (!isTaken[b.neighbours()[other]] && fixedGains[entry] > forbidden / 2) {
                    set(entry, fixedGains[entry] + linkGains[b.linkBundles()[other]]);
                }
            }
        }
    }

    private void set(int entry, double gain) {
        trailEntries.add(entry);
        trailValues.add(fixedGains[entry]);
        fixedGains[entry] = gain;
    }

    private void undo(int mark) {
        while (trailEntries.size() > mark) {
            fixedGains[trailEntries.popInt()] = trailValues.popDouble();
        }
    }
}
