package io.graphkin.method.neural.params;

import io.graphkin.method.binding.Param;
import org.jspecify.annotations.Nullable;

/** The parameter that says whether a supervised network predicts classes or numbers. */
public record TaskParams(
        @Param(
                doc =
                        "Whether the targets are classes or numbers. With `auto`, texts and whole numbers are taken as classes.",
                orElse = "auto")
        Task task) {
    /** The kind of target. */
    public enum Task {
        AUTO,
        CLASSIFICATION,
        REGRESSION
    }

    /** Null if the targets themselves decide. */
    public @Nullable Boolean regression() {
        return task == Task.AUTO ? null : task == Task.REGRESSION;
    }
}
