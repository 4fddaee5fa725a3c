package io.graphkin.method.embedding;

import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.method.binding.Param;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import io.graphkin.transport.Cloud;
import io.graphkin.transport.Metric;
import io.graphkin.transport.Mmd;
import io.graphkin.transport.PointCosts;
import io.graphkin.transport.exact.ExactSolver;
import io.graphkin.transport.sliced.SlicedPair;
import io.graphkin.transport.sliced.cost.LineWassersteinCost;
import io.graphkin.transport.sliced.projection.Directions;
import io.graphkin.transport.sliced.projection.ProjectionFamily;
import io.graphkin.transport.sliced.projection.SliceCache;
import io.graphkin.transport.sliced.projection.SlicedCloud;
import io.graphkin.transport.sliced.sampling.Sampling;
import java.util.Arrays;
import java.util.List;

/** A kernel between samples, whose bandwidth is fitted to a corpus of them. */
record DistributionKernel(
        @Param(
                doc = "The distance between two samples. `sliced-wasserstein` is exact in one dimension. "
                        + "`wasserstein` need not give a positive definite kernel in more than one. `density` is the "
                        + "L2 distance between Gaussian density estimates, which makes the method the `f-gsir` "
                        + "baseline.",
                orElse = "sliced-wasserstein")
        Distance distance,

        @Param(
                doc = "How a distance d becomes a kernel: `gaussian` is `exp(-rho d^2 / (2 s^2))` and `laplacian` "
                        + "is `exp(-rho d / s)`, where `s^2` is the mean of `d^2` over the training pairs.",
                orElse = "gaussian")
        Shape kernel,

        @Param(
                doc = "The factor in the exponent of the kernels; a higher one makes them narrower.",
                orElse = "1",
                min = 1e-6,
                max = 1e6)
        double rho,

        @Param(
                doc = "The number of random directions that `sliced-wasserstein` projects on.",
                orElse = "50",
                min = 1,
                max = 100_000)
        int projections,

        @Param(doc = "The random seed that chooses the directions of `sliced-wasserstein`.", orElse = "0")
        long seed) {
    enum Distance {
        SLICED_WASSERSTEIN,
        WASSERSTEIN,
        DENSITY
    }

    enum Shape {
        GAUSSIAN,
        LAPLACIAN
    }

    /** The kernel matrix of a corpus, and the two numbers that were fitted to it. */
    record FittedKernel(Matrix values, double bandwidth, double meanSquaredDistance) {}

    private int projectionCount(double dimension) {
        return dimension == 1 ? 1 : projections;
    }

    SlicedCloud prepare(Cloud cloud) {
        return new SlicedCloud(
                cloud,
                ProjectionFamily.lines(new Directions.Independent(seed), cloud.dimension()),
                distance == Distance.SLICED_WASSERSTEIN ? projectionCount(cloud.dimension()) : 0);
    }

    /** {@code bandwidth} is that of the density estimates; it is 0 if the samples are single vectors. */
    double squaredDistance(SlicedCloud a, SlicedCloud b, double bandwidth, Execution execution) {
        Cloud x = a.cloud();
        Cloud y = b.cloud();
        x.requirePowersInRange(y, 2);
        if (distance == Distance.WASSERSTEIN || bandwidth == 0) {
            return ExactSolver.UNLIMITED
                    .solve(new PointCosts(x, y, Metric.EUCLIDEAN, 2).problem(), execution)
                    .cost();
        }
        // The L2 distance between two estimates is, but for a factor, their discrepancy under the squared kernel.
        return distance == Distance.DENSITY
                ? new Mmd(Mmd.Kernel.GAUSSIAN, Math.sqrt(2) * bandwidth).cost(x, y, execution)
                : new SlicedPair(a, b, new LineWassersteinCost(2))
                        .loop(execution)
                        .mean(new Sampling(projectionCount(x.dimension()), null, null), false)
                        .cost();
    }

    double evaluate(double squaredDistance, double meanSquaredDistance) {
        return StrictMath.exp(-rho
                * (kernel == Shape.GAUSSIAN
                        ? squaredDistance / (2 * meanSquaredDistance)
                        : Math.sqrt(squaredDistance / meanSquaredDistance)));
    }

    FittedKernel fit(List<Cloud> clouds, String what, Execution execution) {
        int n = clouds.size();
        double bandwidth = clouds.stream()
                .mapToDouble(DistributionKernel::silvermanBandwidth)
                .average()
                .orElseThrow();
        List<SlicedCloud> sliced = clouds.stream().map(this::prepare).toList();
        Matrix squared = Matrix.zeros(n, n);
        execution.forEach(n, (row, worker) -> {
            for (int earlier = 0; earlier < row; earlier++) {
                worker.checkpoint();
                double value = squaredDistance(sliced.get(row), sliced.get(earlier), bandwidth, worker);
                squared.values()[row * n + earlier] = value;
                squared.values()[earlier * n + row] = value;
            }
        });
        double meanSquaredDistance = Vectors.sum(squared.values()) / ((double) n * Math.max(1, n - 1));
        if (meanSquaredDistance == 0) {
            throw new Fault(
                    Fault.Code.INVALID_REQUEST, "All the " + what + " are equal, so there is nothing to learn.");
        }
        Arrays.setAll(squared.values(), flat -> evaluate(squared.values()[flat], meanSquaredDistance));
        return new FittedKernel(squared, bandwidth, meanSquaredDistance);
    }

    /** The bandwidth of a Gaussian density estimate, by Silverman's rule of thumb. */
    private static double silvermanBandwidth(Cloud cloud) {
        double dimension = cloud.dimension();
        double deviation = Math.sqrt(cloud.variance() / dimension);
        return deviation * StrictMath.pow(4 / ((dimension + 2) * cloud.size()), 1 / (dimension + 4));
    }

    /** A forecast of one distance between samples of this size, with the memory of one that is kept. */
    Workload workload(double size, double dimension) {
        double nanos = switch (distance) {
            case SLICED_WASSERSTEIN -> 1000 + 6 * size * projectionCount(dimension);
            case WASSERSTEIN -> ExactSolver.workload(size, size, dimension).nanos();
            case DENSITY -> size * size * (10 + dimension);
        };
        return new Workload(
                nanos,
                size * 16 * (dimension + 1) + SliceCache.capacity(size, projectionCount(dimension)) * (64 + 16 * size));
    }
}
