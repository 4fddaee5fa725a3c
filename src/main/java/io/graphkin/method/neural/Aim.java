package io.graphkin.method.neural;

import io.graphkin.method.Param;
import org.jspecify.annotations.Nullable;

/** The parameter that says whether a supervised network predicts classes or numbers. */
record Aim(
        @Param(
                doc =
                        "Whether the targets are classes or numbers. With `auto`, texts and whole numbers are taken as classes.",
                orElse = "auto")
        Task task) {
    /** The kind of target. */
    enum Task {
        AUTO,
        CLASSIFICATION,
        REGRESSION
    }

    /** Null if the targets themselves decide. */
    @Nullable
    Boolean regression() {
        return task == Task.AUTO ? null : task == Task.REGRESSION;
    }
}
