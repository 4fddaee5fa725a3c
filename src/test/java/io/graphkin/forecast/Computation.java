package io.graphkin.forecast;

import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * One call of a method beside its forecast.
 *
 * @param setUp does what must come first, such as preparing the items, and gives the work to measure
 * @param declaredBytes what the method says that the work's result holds; NaN if it does not say
 */
record Computation(
        String stage,
        Workload forecast,
        Supplier<Function<Execution, ?>> setUp,
        ToDoubleFunction<Object> declaredBytes) {
    Computation(String stage, Workload forecast, Supplier<Function<Execution, ?>> setUp) {
        this(stage, forecast, setUp, result -> Double.NaN);
    }
}
