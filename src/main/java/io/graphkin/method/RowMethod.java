package io.graphkin.method;

import io.graphkin.support.Execution;
import io.graphkin.support.ScoreConsumer;
import java.util.List;

/** A method whose comparisons are so cheap and certain that a matrix is computed by rows while it is sent. */
public interface RowMethod<T> extends PairMethod<T> {
    /** Compares any item with a fixed list of them. Thread-safe. */
    interface Columns<T> {
        void fillRow(T item, double[] out, int from);
    }

    /** Columns that can pass over the items whose similarity is too low for a search, and that know their own size. */
    interface PruningColumns<T> extends Columns<T> {
        /** Passes on at least all the columns whose value reaches {@code cutoff}. */
        void forEachAbove(T item, double cutoff, ScoreConsumer found);

        long bytes();
    }

    Columns<T> index(List<T> columns, Execution execution);

    /** How many segments of a collection a search indexes together. More make queries faster, and preparing after a write slower. */
    default int segmentsPerIndex() {
        return 1;
    }
}
