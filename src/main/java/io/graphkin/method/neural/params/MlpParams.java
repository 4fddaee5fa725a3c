package io.graphkin.method.neural.params;

import io.graphkin.method.binding.Param;
import io.graphkin.neural.NetworkWorkloads;
import io.graphkin.support.Workload;

/** The parameters that give the shape of a multilayer perceptron. */
public record MlpParams(
        @Param(doc = "The number of hidden layers.", orElse = "2", min = 0, max = 100)
        int layers,

        @Param(doc = "The number of units in each hidden layer.", orElse = "128", min = 1, max = 4096)
        int width) {
    public Workload forwardWorkload(double rows) {
        return NetworkWorkloads.denseLayers(rows, width, layers + 1.0);
    }
}
