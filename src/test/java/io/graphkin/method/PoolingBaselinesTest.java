package io.graphkin.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.graphkin.testing.Direct;
import org.junit.jupiter.api.Test;

class PoolingBaselinesTest {
    @Test
    void theBaselinesHaveTheirWorkedValues() {
        assertArrayEquals(
                new double[] {2, Math.sqrt(5)},
                Direct.of("gem-pooling", "'powers':2").embed(Direct.line(1, 3)),
                1e-15);
        assertArrayEquals(
                new double[] {-2, 2, -2}, Direct.of("gem-pooling", "'powers':3").embed(Direct.line(-2)), 1e-15);
        assertArrayEquals(
                new double[] {2 * 1.0001}, Direct.of("covariance-pooling", "").embed(Direct.line(1, 3)), 1e-15);
        assertArrayEquals(new double[] {0}, Direct.of("covariance-pooling", "").embed(Direct.line(7)), 0);
        assertArrayEquals(
                new double[] {0, 0.5, 1, 3, 5},
                Direct.of("fspool", "'quantiles':5").embed(Direct.line(5, 0, 1)),
                1e-15);
    }
}
