package io.graphkin.method.transport;

import io.graphkin.method.Sketch;
import io.graphkin.transport.bound.LabelHistogram;

/** A lower bound on transport between clouds of labels. */
record LabelSketch(LabelHistogram shares) implements Sketch {
    @Override
    public double cheapLowerBound(Sketch other) {
        return shares.lowerBound(((LabelSketch) other).shares);
    }

    @Override
    public long bytes() {
        return shares.bytes();
    }
}
