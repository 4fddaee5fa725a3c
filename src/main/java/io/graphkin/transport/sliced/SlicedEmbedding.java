package io.graphkin.transport.sliced;

import io.graphkin.math.Loops;
import io.graphkin.math.Permutations;
import io.graphkin.math.Ranges;
import io.graphkin.math.Sorter;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.sliced.projection.Directions;
import io.graphkin.transport.sliced.projection.Projection;
import io.graphkin.transport.sliced.projection.ProjectionFamily;
import io.graphkin.transport.sliced.projection.Slicer;
import io.graphkin.transport.sliced.sampling.SliceEstimator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A vector of length L M for a cloud of any size: M quantiles along each of L directions, divided by sqrt(L M).
 * Euclidean distances between such vectors approximate the sliced 2-Wasserstein distance.
 *
 * <p>With a {@code reference} of M points, entry (l, m) is the quantile at the rank of reference point m, less that
 * point's own projection. The reference cancels in every distance.
 *
 * <p>Cost: O(L (n d + n log n + M)) time, plus that of projecting and sorting the reference, and O(n + L M) memory.
 *
 * <p>Reference: Lu, Liu, Soltoggio and Kolouri, SLOSH: set locality sensitive hashing via sliced-Wasserstein
 * embeddings, section 4.
 */
public record SlicedEmbedding(
        Directions directions,
        int count,
        int quantiles,
        QuantileRule rule,
        @Nullable Cloud reference) {
    public double[] embed(Cloud cloud, Execution execution) {
        double[] vector = new double[count * quantiles];
        double scale = 1 / Math.sqrt(vector.length);
        int perStep = SliceEstimator.slicesPerStep((long) cloud.size() + quantiles);
        execution.forEach(Ranges.count(count, perStep), (step, worker) -> {
            var slicer = new Slicer(cloud);
            IntFunction<Projection> lines =
                    ProjectionFamily.lines(directions, cloud.dimension()).open();
            for (int index = step * perStep; index < Ranges.end(step, perStep, count); index++) {
                worker.checkpoint();
                Projection line = lines.apply(index);
                double[] entries = rule.quantiles(slicer.slice(line), quantiles);
                if (reference != null) {
                    double[] projected = new double[quantiles];
                    line.project(reference, projected);
                    entries = Permutations.select(entries, Permutations.inverse(new Sorter().order(projected)));
                    Vectors.addScaled(-1, projected, entries);
                }
                Loops.ACTIVE.addScaled(scale, entries, 0, vector, index * quantiles, quantiles);
            }
        });
        return vector;
    }
}
