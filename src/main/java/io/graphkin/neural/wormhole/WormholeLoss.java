package io.graphkin.neural.wormhole;

import io.graphkin.data.Masses;
import io.graphkin.math.Matrix;
import io.graphkin.math.OrthonormalFrames;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Wormhole's loss. The encoder's part is the stress: the mean squared error between the squared distances of the
 * embeddings and the divergences of their clouds. The decoder's part is the mean divergence between each cloud and its
 * reconstruction. An example is the index of a cloud.
 *
 * <p>Cost: a batch of b clouds solves up to b (b - 1) / 2 transport problems for the stress, and 2 b for the decoder.
 * The cache of divergences takes O(n^2) memory for n clouds.
 *
 * <p>Reference: Haviv et al., Wasserstein Wormhole (2024), algorithm 1.
 */
public final class WormholeLoss implements Objective<Integer> {
    /** Up to this many clouds, the divergence of each pair is computed once and cached. */
    private static final int MAX_CACHED_CLOUDS = 2048;

    private final Transformer transformer;
    private final List<Cloud> clouds;
    private final Divergence target;
    private final DecoderSettings decoderSettings;
    private final double[] selfTerms;
    private final double[] decodingSelfTerms;
    private final double[] cachedDivergences;

    /** The decoder's part of the loss, for reconstructions of {@code size} points. A weight of 0 leaves it out. */
    public record DecoderSettings(double weight, int size, Divergence divergence) {}

    public WormholeLoss(
            Transformer transformer,
            List<Cloud> clouds,
            Divergence target,
            DecoderSettings decoderSettings,
            Execution execution) {
        this.transformer = transformer;
        this.clouds = clouds;
        this.target = target;
        this.decoderSettings = decoderSettings;
        selfTerms = selfTerms(target, execution);
        decodingSelfTerms = decoderSettings.weight > 0 ? selfTerms(decoderSettings.divergence, execution) : selfTerms;
        int pairs = clouds.size() <= MAX_CACHED_CLOUDS ? clouds.size() * clouds.size() / 2 : 0;
        execution.reserve(8.0 * pairs);
        cachedDivergences = Vectors.filled(pairs, Double.NaN);
    }

    private double[] selfTerms(Divergence divergence, Execution execution) {
        double[] terms = new double[clouds.size()];
        execution.forEach(
                terms.length,
                (index, worker) -> terms[index] = divergence
                        .term(clouds.get(index), clouds.get(index), worker)
                        .value());
        return terms;
    }

    @Override
    public Tensor loss(Tape tape, List<Integer> batch) {
        int count = batch.size();
        Tensor vectors = transformer.encode(
                tape,
                batch.stream().map(index -> augmented(clouds.get(index), tape)).toList());
        Matrix divergences = Matrix.zeros(count, count);
        tape.execution().forEach(count * count, (flat, worker) -> {
            int first = batch.get(flat / count);
            int second = batch.get(flat % count);
            if (first < second) {
                divergences.values()[flat] = divergence(first, second, worker);
                divergences.set(flat % count, flat / count, divergences.values()[flat]);
            }
        });
        // Squared distances are computed as differences of squared norms, so centring reduces their rounding error.
        Tensor centered = vectors.sub(vectors.mean(0));
        Tensor stress = centered.squaredDistances(centered)
                .sub(tape.constant(divergences))
                .square()
                .mean();
        return decoderSettings.weight > 0
                ? stress.add(reconstruction(tape, vectors, batch).mul(decoderSettings.weight))
                : stress;
    }

    /** Gromov-Wasserstein ignores rotations, which the encoder can learn only by seeing them. */
    private Cloud augmented(Cloud cloud, Tape tape) {
        if (target.kind() != Divergence.Kind.GROMOV_WASSERSTEIN) {
            return cloud;
        }
        List<double[]> frame =
                OrthonormalFrames.random(tape.random(), cloud.dimension(), cloud.dimension(), tape.execution());
        return cloud.withCoordinates(
                Matrix.of(frame.toArray(double[][]::new)).sparseTimes(cloud.byAxis(), tape.execution()));
    }

    private double divergence(int first, int second, Execution execution) {
        int slot = cachedDivergences.length > 0 ? second * (second - 1) / 2 + first : -1;
        if (slot >= 0 && !Double.isNaN(cachedDivergences[slot])) {
            return cachedDivergences[slot];
        }
        double crossTerm =
                target.term(clouds.get(first), clouds.get(second), execution).value();
        double value = Math.max(0, crossTerm - (selfTerms[first] + selfTerms[second]) / 2);
        if (slot >= 0) {
            cachedDivergences[slot] = value;
        }
        return value;
    }

    private Tensor reconstruction(Tape tape, Tensor vectors, List<Integer> batch) {
        int size = decoderSettings.size;
        int dimension = clouds.get(0).dimension();
        Tensor decoded = transformer.decode(tape, vectors, size, dimension);
        Matrix points = tape.read(decoded);
        double[] values = new double[batch.size()];
        double[] gradient = new double[points.values().length];
        tape.execution().forEach(batch.size(), (row, worker) -> {
            Cloud reconstructed = Cloud.of(
                    points.selectRows(
                            IntStream.range(row * size, (row + 1) * size).toArray()),
                    Masses.normalized(null, size));
            Divergence.Term crossTerm =
                    decoderSettings.divergence.term(reconstructed, clouds.get(batch.get(row)), worker);
            Divergence.Term selfTerm = decoderSettings.divergence.term(reconstructed, reconstructed, worker);
            values[row] = crossTerm.value() - (selfTerm.value() + decodingSelfTerms[batch.get(row)]) / 2;
            // The decoded cloud is both arguments of its self term, which cancels the factor 1/2.
            double[] cloudGradient = crossTerm.gradient().get().values();
            Vectors.addScaled(-1, selfTerm.gradient().get().values(), cloudGradient);
            System.arraycopy(cloudGradient, 0, gradient, row * cloudGradient.length, cloudGradient.length);
        });
        return tape.withCustomGradient(decoded, Vectors.sum(values), gradient).div(batch.size());
    }
}
