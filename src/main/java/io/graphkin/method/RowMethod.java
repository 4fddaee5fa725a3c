package io.graphkin.method;

import io.graphkin.support.Execution;
import java.util.List;

/** A method whose comparisons are so cheap and certain that a matrix is computed by rows while it is sent. */
public interface RowMethod<T> extends PairMethod<T> {
    /** Compares any item with a fixed list of them. Thread-safe. */
    interface Columns<T> {
        void fillRow(T item, double[] out, int from);
    }

    Columns<T> index(List<T> columns, Execution execution);
}
