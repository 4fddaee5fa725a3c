package io.graphkin.method.neural;

import io.graphkin.method.Param;
import io.graphkin.support.Workload;

/** The shape of a perceptron. */
record Perceptron(
        @Param(doc = "Hidden layers.", orElse = "2", min = 0, max = 100)
        int layers,

        @Param(doc = "Of each.", orElse = "128", min = 1, max = 4096)
        int width) {
    Workload pass(double rows) {
        return NeuralMethod.layers(rows, width, layers + 1.0);
    }
}
