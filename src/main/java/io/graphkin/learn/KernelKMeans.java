package io.graphkin.learn;

import io.graphkin.math.Matrix;
import io.graphkin.math.Permutations;
import io.graphkin.math.Vectors;
import io.graphkin.support.Execution;
import java.util.Arrays;

/**
 * Kernel k-means: k-means computed from squared distances D alone, without coordinates. It is exact for kernels and
 * embeddings, whose distances are Euclidean.
 *
 * <p>Formula: the squared distance from item i to the mean of a cluster is {@code mean_j D_ij - mean_jl D_jl / 2}, where
 * j and l range over the cluster's members.
 *
 * <p>Cost: that of {@link LloydIteration}.
 *
 * <p>Reference: Dhillon, Guan and Kulis, Kernel k-means, Spectral Clustering and Normalized Cuts (2004).
 */
final class KernelKMeans {
    private KernelKMeans() {}

    static Clustering cluster(Matrix squaredDistances, LloydIteration lloyd, Execution execution) {
        return lloyd.run(
                squaredDistances,
                (members, medoid, meanCosts) -> squaredDistancesToMean(members, meanCosts),
                execution);
    }

    private static double[] squaredDistancesToMean(int[] members, double[] meanSquaredDistances) {
        double variance = Vectors.sum(Permutations.select(meanSquaredDistances, members)) / members.length / 2;
        return Arrays.stream(meanSquaredDistances).map(mean -> mean - variance).toArray();
    }
}
