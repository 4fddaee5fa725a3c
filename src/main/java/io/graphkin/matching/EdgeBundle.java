package io.graphkin.matching;

import io.graphkin.data.Labels;
import io.graphkin.math.Hashes;

/**
 * All the edges between two nodes, seen from the first, as the sorted hashes of their labels. Undirected edges and loops
 * count as forward.
 */
public record EdgeBundle(long[] forward, long[] backward) {
    static final EdgeBundle EMPTY = new EdgeBundle(new long[0], new long[0]);

    public int size() {
        return forward.length + backward.length;
    }

    /** The most edges of the two bundles that can be paired with one of the same direction. */
    public int paired(EdgeBundle other) {
        return Math.min(forward.length, other.forward.length) + Math.min(backward.length, other.backward.length);
    }

    /** The most that can be paired with one of the same direction and label. */
    public int shared(EdgeBundle other) {
        return shared(forward, other.forward) + shared(backward, other.backward);
    }

    private static int shared(long[] first, long[] second) {
        int count = 0;
        for (int i = 0, j = 0; i < first.length && j < second.length; ) {
            int order = Long.compare(first[i], second[j]);
            count += order == 0 ? 1 : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return count;
    }

    /** Whether each edge can have its own edge in {@code other}. An edge without a label fits any. */
    public boolean fitsIn(EdgeBundle other) {
        return fits(forward, other.forward) && fits(backward, other.backward);
    }

    private static boolean fits(long[] labels, long[] others) {
        if (labels.length == 0 || labels.length > others.length) {
            return labels.length == 0;
        }
        int labelled = 0;
        for (long label : labels) {
            labelled += label == Labels.NONE ? 0 : 1;
        }
        int unlabelledOthers = 0;
        for (long label : others) {
            unlabelledOthers += label == Labels.NONE ? 1 : 0;
        }
        return shared(labels, others) - Math.min(labels.length - labelled, unlabelledOthers) == labelled;
    }

    /** A hash of the labels and their directions. */
    public long key() {
        long key = 0;
        for (long label : forward) {
            key += Hashes.pair(label, 0);
        }
        for (long label : backward) {
            key += Hashes.pair(label, 1);
        }
        return key;
    }
}
