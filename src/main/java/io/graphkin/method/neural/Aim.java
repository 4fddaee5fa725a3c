package io.graphkin.method.neural;

import io.graphkin.method.Param;
import org.jspecify.annotations.Nullable;

/** What a supervised network is asked for. */
record Aim(
        @Param(doc = "With `auto`, texts and whole numbers are classes.", orElse = "auto")
        Task task) {
    enum Task {
        AUTO,
        CLASSIFICATION,
        REGRESSION
    }

    @Nullable
    Boolean regression() {
        return task == Task.AUTO ? null : task == Task.REGRESSION;
    }
}
