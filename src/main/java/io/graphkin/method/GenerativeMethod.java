package io.graphkin.method;

import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.support.Execution;
import io.graphkin.support.Workload;

/** A fitted distribution that can be drawn from. */
public interface GenerativeMethod {
    /** One row per point. {@code count} is at most a few thousand. */
    Matrix sample(int count, SeededRandom random, Execution execution);

    /** A forecast for one point, with its memory. */
    Workload forecastSample();
}
