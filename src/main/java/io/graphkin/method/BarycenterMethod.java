package io.graphkin.method;

import io.graphkin.data.CanonicalItem;
import io.graphkin.data.Item;
import io.graphkin.math.Matrix;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;
import io.graphkin.transport.Convergence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method that averages items directly, with no model in between. */
public interface BarycenterMethod {
    /**
     * What the caller asks of the average.
     *
     * @param weights one per item, positive and summing to 1
     * @param size how many points it has
     * @param start where they begin, one per row
     */
    record BarycenterOptions(
            double[] weights,
            @Nullable Integer size,
            @Nullable Matrix start) {}

    /** {@code cost} is the weighted mean of the costs from the items, where the method knows it. */
    record Result(Item average, @Nullable Double cost, Convergence convergence) {}

    /** The items come in order of their hashes, so that the order they were sent in does not matter. */
    Result barycenter(List<CanonicalItem> items, BarycenterOptions options, Execution execution);

    /** A forecast of {@link #barycenter}. Throws if the options cannot be met. */
    Workload forecastBarycenter(List<CanonicalItem> items, BarycenterOptions options);
}
