package io.graphkin.method.embedding;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Fault;
import org.jspecify.annotations.Nullable;

/** The points that every item's summary starts from. Sharing them is what makes the summaries comparable. */
record InitialPointsParams(
        @Param(
                doc = "The number of points that summarise each item. By default 10, or the number of rows of `start`.",
                min = 1,
                max = 10_000)
        @Nullable
        Integer size,

        @Param(
                doc =
                        "Your own starting points, one per row. By default they are standard normal, which suits standardised items.")
        @Nullable
        Matrix start,

        @Param(doc = "The random seed that chooses the starting points if `start` is not given.", orElse = "0")
        long seed) {
    private static final int DEFAULT_SIZE = 10;

    InitialPointsParams {
        if (start != null && size != null && size != start.rows()) {
            throw new Fault(
                    Fault.Code.INVALID_PARAMETER,
                    "size is " + size + " but start has " + start.rows() + " rows; leave size out.",
                    "/size");
        }
    }

    int count() {
        if (start != null) {
            return start.rows();
        }
        return size != null ? size : DEFAULT_SIZE;
    }

    Matrix points(int dimension) {
        return start != null ? start : new SeededRandom(seed, 0).nextGaussians(count(), dimension);
    }
}
