package io.graphkin.kernel;

/** How the counts of a label in two graphs are combined. */
public enum Match {
    DOT,
    /** Histogram intersection. */
    MIN;

    /** Features whose dot product is this match of the labels, summed over the levels. */
    public SparseVector of(long[][] levels) {
        SparseVector counts = SparseVector.countingLevels(levels);
        return this == DOT ? counts : counts.unary();
    }
}
