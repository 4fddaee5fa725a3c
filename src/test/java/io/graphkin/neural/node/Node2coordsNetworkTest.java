package io.graphkin.neural.node;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.math.Matrix;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.support.Execution;
import io.graphkin.testing.PyTorch;
import java.util.Map;
import org.junit.jupiter.api.Test;

class Node2coordsNetworkTest {
    @Test
    void theUnrolledBarycenterHasTheWorkedValues() {
        PyTorch.assumeBundled();
        Matrix found = Tape.infer(
                ParameterStore.trained(Map.of()),
                Execution.UNBOUNDED,
                tape -> Node2coordsNetwork.barycenters(
                        tape,
                        tape.constant(new double[] {0, -2, -2, 0}, 2, 2).exp(),
                        tape.constant(new double[] {0.9, 0.1, 0.2, 0.8}, 2, 1, 2)
                                .log(),
                        tape.constant(new double[] {0.25, 0.75}, 2, 1, 1).log(),
                        new Node2coordsNetwork.Settings(2, 1, 1, 0.5, 1, 60)));
        assertArrayEquals(new double[] {0.51837004, 0.68485405}, found.values(), 1e-8);
    }
}
