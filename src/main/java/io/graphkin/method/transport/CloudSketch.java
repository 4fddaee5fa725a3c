package io.graphkin.method.transport;

import io.graphkin.method.Sketch;
import io.graphkin.method.points.GroundCost;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.Problem;
import io.graphkin.transport.bound.DualBound;
import io.graphkin.transport.bound.QuantileSketch;

/**
 * Lower bounds on exact transport between clouds. They use the Euclidean distance: every metric is at least that,
 * except the cosine distance, which is half its square.
 */
record CloudSketch(Cloud cloud, QuantileSketch frames, GroundCost ground) implements Sketch {
    static CloudSketch of(Cloud cloud, GroundCost ground) {
        return new CloudSketch(cloud, QuantileSketch.of(cloud), ground);
    }

    @Override
    public double cheapLowerBound(Sketch other) {
        boolean cosine = ground.metric() == Metric.COSINE;
        double euclidean = frames.lowerBound(((CloudSketch) other).frames, cosine ? 2 : ground.p());
        return cosine ? euclidean * euclidean / 2 : euclidean;
    }

    @Override
    public double tightLowerBound(Sketch sketch, Execution execution) {
        var other = (CloudSketch) sketch;
        if (cloud.dimension() == 1) {
            return 0;
        }
        Problem problem = ground.costs(cloud, other.cloud).problem();
        double[] start = ground.isSquaredEuclidean()
                ? frames.potentials(other.frames, cloud, other.cloud)
                : new double[other.cloud.size()];
        return Math.pow(DualBound.of(problem, start, execution), 1 / ground.p());
    }

    @Override
    public long bytes() {
        return frames.bytes();
    }
}
