package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.support.Execution;

/** An item with the form that a method made of it. */
public record Prepared<T>(CanonicalItem item, T form) {
    public static <T> Prepared<T> of(Method<T> method, CanonicalItem item, Execution execution) {
        double working = method.forecastPreparation(item).workingBytes();
        execution.reserve(working);
        try {
            return new Prepared<>(item, method.prepare(item, execution));
        } finally {
            execution.release(working);
        }
    }
}
