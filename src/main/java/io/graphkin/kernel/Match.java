package io.graphkin.kernel;

import io.graphkin.support.Execution;

/** How the counts of a label in two graphs are combined. */
public enum Match {
    /** The product of the counts. */
    DOT,
    /** Histogram intersection. */
    MIN;

    /** Features whose dot product combines the label counts in this way, summed over the levels. */
    public SparseVector of(long[][] levels, Execution execution) {
        SparseVector counts = SparseVector.countingLevels(levels, execution);
        return this == DOT ? counts : counts.unary(execution);
    }
}
