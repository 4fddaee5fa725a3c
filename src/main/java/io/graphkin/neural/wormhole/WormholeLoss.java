package io.graphkin.neural.wormhole;

import io.graphkin.data.Masses;
import io.graphkin.math.Frames;
import io.graphkin.math.Matrix;
import io.graphkin.math.Vectors;
import io.graphkin.neural.tensor.Tape;
import io.graphkin.neural.tensor.Tensor;
import io.graphkin.neural.training.Objective;
import io.graphkin.support.Execution;
import io.graphkin.transport.Cloud;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean squared error of squared distances between vectors against the divergences of their clouds, plus the mean
 * divergence of each cloud from what its vector decodes to. An example is the number of a cloud.
 */
public final class WormholeLoss implements Objective<Integer> {
    /** Up to this many clouds, the divergence of each pair is worked out once and kept. */
    private static final int MOST_REMEMBERED = 2048;

    private final Transformer transformer;
    private final List<Cloud> clouds;
    private final Divergence target;
    private final Decoding decoding;
    private final double[] selfTerms;
    private final double[] decodingSelfTerms;
    private final double[] remembered;

    /** The decoder's part: a weight of 0 leaves it out. */
    public record Decoding(double weight, int size, Divergence divergence) {}

    public WormholeLoss(
            Transformer transformer, List<Cloud> clouds, Divergence target, Decoding decoding, Execution execution) {
        this.transformer = transformer;
        this.clouds = clouds;
        this.target = target;
        this.decoding = decoding;
        selfTerms = selfTerms(target, execution);
        decodingSelfTerms = decoding.weight > 0 ? selfTerms(decoding.divergence, execution) : selfTerms;
        int pairs = clouds.size() <= MOST_REMEMBERED ? clouds.size() * clouds.size() / 2 : 0;
        execution.reserve(8.0 * pairs);
        remembered = Vectors.filled(pairs, Double.NaN);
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
                batch.stream().map(index -> shown(clouds.get(index), tape)).toList());
        Matrix wanted = Matrix.zeros(count, count);
        tape.execution().forEach(count * count, (flat, worker) -> {
            int first = batch.get(flat / count);
            int second = batch.get(flat % count);
            if (first < second) {
                wanted.values()[flat] = divergence(first, second, worker);
                wanted.set(flat % count, flat / count, wanted.values()[flat]);
            }
        });
        // Squared distances are differences of squared lengths, which are short once the vectors are centred.
        Tensor centered = vectors.sub(vectors.mean(0));
        Tensor stress = centered.squaredDistances(centered)
                .sub(tape.constant(wanted))
                .square()
                .mean();
        return decoding.weight > 0
                ? stress.add(reconstruction(tape, vectors, batch).mul(decoding.weight))
                : stress;
    }

    /** Gromov-Wasserstein ignores rotations, which the encoder can learn only by seeing them. */
    private Cloud shown(Cloud cloud, Tape tape) {
        if (target.kind() != Divergence.Kind.GROMOV_WASSERSTEIN) {
            return cloud;
        }
        List<double[]> frame = Frames.random(tape.random(), cloud.dimension(), cloud.dimension());
        return cloud.at(Matrix.of(frame.toArray(double[][]::new)).sparseTimes(cloud.byAxis()));
    }

    private double divergence(int first, int second, Execution execution) {
        int place = remembered.length > 0 ? second * (second - 1) / 2 + first : -1;
        if (place >= 0 && !Double.isNaN(remembered[place])) {
            return remembered[place];
        }
        double across =
                target.term(clouds.get(first), clouds.get(second), execution).value();
        double value = Math.max(0, across - (selfTerms[first] + selfTerms[second]) / 2);
        if (place >= 0) {
            remembered[place] = value;
        }
        return value;
    }

    private Tensor reconstruction(Tape tape, Tensor vectors, List<Integer> batch) {
        int size = decoding.size;
        int dimension = clouds.get(0).dimension();
        Tensor decoded = transformer.decode(tape, vectors, size, dimension);
        Matrix points = tape.read(decoded);
        double[] values = new double[batch.size()];
        double[] gradient = new double[points.values().length];
        tape.execution().forEach(batch.size(), (row, worker) -> {
            Cloud made = Cloud.of(
                    points.selectRows(
                            IntStream.range(row * size, (row + 1) * size).toArray()),
                    Masses.normalized(null, size));
            Divergence.Term across = decoding.divergence.term(made, clouds.get(batch.get(row)), worker);
            Divergence.Term within = decoding.divergence.term(made, made, worker);
            values[row] = across.value() - (within.value() + decodingSelfTerms[batch.get(row)]) / 2;
            // The decoded cloud stands on both sides of its own term, which makes up for the half.
            double[] slopes = across.gradient().get().values();
            Vectors.addScaled(-1, within.gradient().get().values(), slopes);
            System.arraycopy(slopes, 0, gradient, row * slopes.length, slopes.length);
        });
        return tape.solved(decoded, Vectors.sum(values), gradient).div(batch.size());
    }
}
