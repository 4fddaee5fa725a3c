package io.graphkin.neural.unsupervised;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.graphkin.embedding.SimplexMap;
import io.graphkin.math.Matrix;
import io.graphkin.neural.tensor.ParameterStore;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.support.Execution;
import io.graphkin.testing.PyTorch;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LossesTest {
    private static double[] served(Function<Tape, Tensor> network) {
        PyTorch.assumeBundled();
        return Tape.infer(ParameterStore.trained(Map.of()), Execution.UNBOUNDED, network)
                .values();
    }

    @Test
    void equalViewsHaveTheContrastiveLossOfAGuess() {
        assertEquals(
                Math.log(7),
                served(tape -> TreeWassersteinSslNetwork.infoNceLoss(tape, tape.constant(Matrix.zeros(8, 3)), 0.07))[0],
                1e-12);
    }

    @ParameterizedTest
    @EnumSource(SimplexMap.class)
    void theNetworksHistogramIsTheUntrainedOne(SimplexMap map) {
        double[] vector = {1, 2, 3, 4, -1, 0};
        var head = new TreeHead(TreeHead.Map.valueOf(map.name()), 0.7, 3, 0, null);
        assertArrayEquals(
                map.apply(vector, 0.7, 3, Execution.UNBOUNDED),
                served(tape ->
                        head.logMasses(tape, tape.constant(Matrix.of(vector))).exp()),
                1e-9);
    }

    @Test
    void spheresHaveTheirAreas() {
        assertArrayEquals(
                new double[] {2 * Math.PI, 4 * Math.PI, 2 * Math.PI * Math.PI, 8 * Math.PI * Math.PI / 3},
                IntStream.range(2, 6)
                        .mapToDouble(SphereFlow::logArea)
                        .map(Math::exp)
                        .toArray(),
                1e-12);
    }
}
