package io.graphkin.method;

import io.graphkin.support.Execution;

/** A distance with lower bounds, which let a search skip most comparisons. */
public interface BoundedMethod<T> extends PairMethod<T> {
    Sketch sketch(Prepared<T> item, Execution execution);
}
