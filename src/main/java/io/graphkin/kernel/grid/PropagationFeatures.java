package io.graphkin.kernel.grid;

import io.graphkin.data.Graph;
import io.graphkin.data.TransitionMatrix;
import io.graphkin.kernel.SparseVector;
import io.graphkin.math.Hashes;
import io.graphkin.math.Matrix;
import io.graphkin.math.SeededRandom;
import io.graphkin.support.Execution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The features of the propagation kernel. Its hash projects a label distribution on a Cauchy vector. That is linear, so
 * the projection is diffused in place of the distribution, and no alphabet is needed.
 *
 * <p>Cost: O(iterations^2 (n + m)) time, since each round has its own projection; O(iterations n + m) memory.
 *
 * <p>Reference: Neumann et al., Propagation Kernels: Efficient Graph Kernels from Propagated Information (2016).
 */
public record PropagationFeatures(int iterations, double binWidth, long seed) {
    public SparseVector of(Graph graph, Execution execution) {
        var transitionMatrix = new TransitionMatrix(graph, false);
        int rounds = iterations + 1;
        Map<Long, double[]> ofLabel = new HashMap<>();
        Matrix projections = Matrix.of(Arrays.stream(graph.nodes().labelHashes())
                .mapToObj(label -> ofLabel.computeIfAbsent(label, hash -> {
                    execution.checkpoint();
                    var random = new SeededRandom(seed, hash);
                    return DoubleStream.generate(() -> StrictMath.tan(Math.PI * (random.nextDouble() - 0.5)))
                            .limit(rounds)
                            .toArray();
                }))
                .toArray(double[][]::new));
        var offsets = new SeededRandom(seed, 0);
        long[][] bins = new long[rounds][];
        for (int round = 0; round < rounds; round++) {
            execution.checkpoint();
            double offset = offsets.nextDouble();
            bins[round] = Arrays.stream(projections.column(round))
                    .mapToLong(value -> Hashes.of(Math.floor(value / binWidth + offset)))
                    .toArray();
            projections = transitionMatrix.step(projections, execution);
        }
        return SparseVector.countingLevels(bins, execution);
    }
}
