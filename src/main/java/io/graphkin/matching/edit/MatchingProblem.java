package io.graphkin.matching.edit;

import io.graphkin.kernel.SparseVector;
import io.graphkin.matching.BundledGraph;
import io.graphkin.matching.EdgeBundle;
import io.graphkin.matching.NodeMatching;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The gains of two small graphs as tables, and the best matching found so far. The rows are the nodes of the graph that
 * has fewer, and the columns those of the other. For one thread.
 */
final class MatchingProblem {
    /** Beyond this, one bound takes too long for a search to get anywhere. */
    static final int MAX_NODES = 300;

    private static final int MAX_BUNDLE_PAIRS = 1 << 18;
    /** Gains that are whole multiples of the inverse of this have a common divisor. */
    private static final double DECIMALS = 1e6;

    private static final double RELATIVE_TOLERANCE = 1e-12;

    final EditGraph rows;
    final EditGraph columns;
    final MatchingGains gains;
    /** By row and column. */
    final double[] nodeGains;
    /** By the number of a bundle of the rows' graph, and that of one of the columns'. */
    final double[][] linkGains;
    /** Whether some pair of nodes has a negative gain, so that a row may do better unmatched. */
    final boolean mayDelete;
    /** Whether the graphs' symmetries keep the gains too. */
    final boolean keepsSymmetries;
    /** Sums that differ by less than this are taken to be equal. */
    final double tolerance;
    /** The gains of any two matchings that matter differ by a multiple of this. */
    final double granularity;
    /** What the anchors add to the gain of a matching that has them all. */
    final double anchorBonus;

    int[] best;
    double bestGain;
    private int @Nullable [] columnBundles;

    /** An anchor, a pair of a row and a column, gains more than all else together, so that every good matching has it. */
    MatchingProblem(EditGraph rows, EditGraph columns, MatchingGains gains, List<int[]> anchors) {
        this.rows = rows;
        this.columns = columns;
        this.gains = gains;
        nodeGains = new double[rows.size() * columns.size()];
        boolean negative = false;
        for (int row = 0, entry = 0; row < rows.size(); row++) {
            for (int column = 0; column < columns.size(); column++, entry++) {
                nodeGains[entry] = gains.ofNodes(rows, row, columns, column);
                negative |= nodeGains[entry] < 0;
            }
        }
        mayDelete = negative;
        List<EdgeBundle> others = columns.links().bundles();
        linkGains = new double[rows.links().bundles().size()][others.size()];
        for (int bundle = 1; bundle < linkGains.length; bundle++) {
            for (int other = 1; other < others.size(); other++) {
                linkGains[bundle][other] = gains.of(rows.links().bundles().get(bundle), others.get(other));
            }
        }
        double total = gains.equalNodes() * rows.size()
                + gains.equalEdges() * rows.links().edgeCount();
        for (int[] anchor : anchors) {
            nodeGains[anchor[0] * columns.size() + anchor[1]] += 2 * total;
        }
        anchorBonus = 2 * total * anchors.size();
        tolerance = Math.max(Double.MIN_NORMAL, RELATIVE_TOLERANCE * (total + anchorBonus));
        keepsSymmetries = anchors.isEmpty() && !usesFeatures();
        granularity = Math.max(4 * tolerance, usesFeatures() ? 0 : commonDivisor());
        best = NodeMatching.empty(rows.size(), 0).targets();
    }

    static boolean fits(EditGraph a, EditGraph b) {
        return Math.max(a.size(), b.size()) <= MAX_NODES
                && (long) a.links().bundles().size() * b.links().bundles().size() <= MAX_BUNDLE_PAIRS;
    }

    private boolean usesFeatures() {
        return gains.featureWeight() > 0 && rows.features() != null;
    }

    /** Of the gains that can occur; 0 if they have none. Without labels it is 2 at unit costs, which halves the search. */
    private double commonDivisor() {
        boolean nodesDiffer = !hasOneLabel(rows.nodeLabels(), columns.nodeLabels());
        double[] values = {
            gains.equalNodes(),
            nodesDiffer ? gains.unequalNodes() : 0,
            gains.equalEdges(),
            edgesDiffer() ? gains.unequalEdges() : 0
        };
        long divisor = 0;
        for (double value : values) {
            double scaled = Math.abs(value) * DECIMALS;
            if (Math.abs(scaled - Math.rint(scaled)) > 4 * Math.ulp(scaled) || scaled > 0x1p50) {
                return 0;
            }
            for (long rest = Math.round(scaled); rest != 0; ) {
                long remainder = divisor % rest;
                divisor = rest;
                rest = remainder;
            }
        }
        return divisor / DECIMALS;
    }

    boolean edgesDiffer() {
        return !hasOneLabel(rows.edgeLabels(), columns.edgeLabels());
    }

    private static boolean hasOneLabel(SparseVector first, SparseVector second) {
        return first.size() == 1 && Arrays.equals(first.keys(), second.keys());
    }

    /** What a row gains at a column, with its links to the rows that have a column in {@code targets}. */
    double gainAt(int row, int column, int[] targets) {
        int[] table = columnBundles();
        BundledGraph links = rows.links();
        int offset = column * columns.size();
        double gain = nodeGains[row * columns.size() + column];
        for (int link = links.starts()[row]; link < links.starts()[row + 1]; link++) {
            int other = targets[links.neighbours()[link]];
            if (other != NodeMatching.NONE) {
                gain += linkGains[links.linkBundles()[link]][table[offset + other]];
            }
        }
        return gain;
    }

    /** By two columns. Most pairs of a search are ruled out before this is needed. */
    private int[] columnBundles() {
        if (columnBundles == null) {
            BundledGraph links = columns.links();
            columnBundles = new int[links.size() * links.size()];
            for (int node = 0; node < links.size(); node++) {
                for (int link = links.starts()[node]; link < links.starts()[node + 1]; link++) {
                    columnBundles[node * links.size() + links.neighbours()[link]] = links.linkBundles()[link];
                }
            }
        }
        return columnBundles;
    }

    double gainOf(int[] targets) {
        // Each link is counted from both its ends.
        double twice = 0;
        for (int row = 0; row < targets.length; row++) {
            if (targets[row] != NodeMatching.NONE) {
                twice += gainAt(row, targets[row], targets) + nodeGains[row * columns.size() + targets[row]];
            }
        }
        return twice / 2;
    }

    /** Keeps a copy of the matching if it is the best so far. */
    void offer(int[] targets) {
        double gain = gainOf(targets);
        if (gain > bestGain + tolerance) {
            bestGain = gain;
            best = targets.clone();
        }
    }

    /** The greatest gain that can occur and is at most {@code bound}. */
    double roundedDown(double bound) {
        return Math.floor((bound + tolerance) / granularity) * granularity;
    }
}
